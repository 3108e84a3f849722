namespace EffOpt.CodeFixes.Tests;

public class SingleFixTests
{
    private const string Goal = "[Objective(Sense.Maximize)] public double Goal => X;";
    private const string Members = "[Variable] public double X { get; set; } " + Goal;

    [Theory]
    [InlineData("class Shop { # }", "partial class Shop { # }")]
    [InlineData("public sealed class Shop { # }", "public sealed partial class Shop { # }")]
    [InlineData("public record class Shop { # }", "public partial record class Shop { # }")]
    [InlineData("/// <summary>A shop.</summary>\r\n[System.Serializable]\r\nrecord Shop { # }", "/// <summary>A shop.</summary>\r\n[System.Serializable]\r\npartial record Shop { # }")]
    [InlineData("static class Town { partial class Shop { # } }", "static partial class Town { partial class Shop { # } }")]
    public Task A_type_is_made_partial(string before, string after) => Editor.AssertFixedAsync(before.Replace("#", Members), after.Replace("#", Members));

    [Theory]
    [InlineData("X < 5", "X <= 5")]
    [InlineData("5>X", "5>=X")]
    [InlineData("X >= 1 && (X /* wood */ < 5)", "X >= 1 && (X /* wood */ <= 5)")]
    [InlineData("Stock < 3 ? X <= 1 : X < 2", "Stock < 3 ? X <= 1 : X <= 2")]
    [InlineData("X is >= 1 and < 5", "X is >= 1 and <= 5")]
    public Task A_strict_comparison_includes_its_limit(string before, string after) => Editor.AssertFixedAsync(Limited(before), Limited(after));

    [Theory]
    [InlineData("1 / 2 * X", "1.0 / 2 * X")]
    [InlineData("X * (1_000 / 3)", "X * (1_000.0 / 3)")]
    [InlineData("Stock / 2 * X", "Stock / 2.0 * X")]
    [InlineData("Stock / Batch * X", "(double)Stock / Batch * X")]
    [InlineData("0x10 / 3L * X", "(double)0x10 / 3L * X")]
    [InlineData("Stock % 7 / Batch * X", "Stock % 7 / (double)Batch * X")]
    [InlineData("Stock * 7 / Batch switch { 0 => 1, _ => 2 } * X", "Stock * 7 / (double)(Batch switch { 0 => 1, _ => 2 }) * X")]
    [InlineData("Stock / 2 / 3 * X", "Stock / 2.0 / 3 * X")]
    public Task A_division_keeps_its_remainder(string before, string after) => Editor.AssertFixedAsync(Limited($"{before} <= 9"), Limited($"{after} <= 9"));

    [Theory]
    [InlineData("X / (X + 4) <= 0.3", "X <= 0.3 * (X + 4)")]
    [InlineData("1 - 0.25 >= (2 * X / (X + 4))", "(1 - 0.25) * (X + 4) >= 2 * X")]
    [InlineData("X >= 1 && Stock / X == Batch", "X >= 1 && Stock == Batch * X")]
    [InlineData("(X + 1) / X is >= 3 and <= 6", "(X + 1) >= 3 * X && (X + 1) <= 6 * X")]
    public Task A_ratio_is_multiplied_out(string before, string after) => Editor.AssertFixedAsync(Limited(before), Limited(after));

    [Theory]
    [InlineData("4 / X + X <= 5")]
    [InlineData("4 / X <= 3 / (X + 1)")]
    [InlineData("4 % X <= 3")]
    [InlineData("Stock / (X >= 1 ? 1 : 2) <= 3")]
    public async Task Nothing_is_offered_where_multiplying_out_would_not_do(string constraint)
    {
        using var editor = new Editor(Limited(constraint));
        Assert.Empty(await editor.OffersAsync());
    }

    [Theory]
    [InlineData("public double X { get; }", "public double X { get; set; }")]
    [InlineData("public double X { get; } = 3;", "public double X { get; set; } = 3;")]
    [InlineData("public double X { get; private init; }", "public double X { get; private set; }")]
    [InlineData("public readonly double X;", "public double X;")]
    [InlineData("public double X => Stored;", "public double X { get => Stored; set => Stored = value; }")]
    [InlineData("public double X { get { return Stored; } }", "public double X { get { return Stored; } set => Stored = value; }")]
    [InlineData("public double X\r\n{\r\n\tget => Stored; // kept\r\n}", "public double X\r\n{\r\n\tget => Stored; // kept\r\n\tset => Stored = value;\r\n}")]
    public Task A_variable_is_made_settable(string before, string after) => Editor.AssertFixedAsync(Declaring(before), Declaring(after));

    [Theory]
    [InlineData("public double X => 2 * Stored;")]
    [InlineData("public double X => Fixed;")]
    public async Task No_setter_is_offered_where_the_value_has_no_place_to_go(string variable)
    {
        using var editor = new Editor(Declaring(variable));
        Assert.Empty(await editor.OffersAsync());
    }

    private static string Limited(string constraint) => $"public partial class Shop {{ public int Stock, Batch; {Members} [Constraint] public bool Limit => {constraint}; }}";

    private static string Declaring(string variable) => $"public partial class Shop {{ public double Stored; public readonly double Fixed = 1; [Variable] {variable} {Goal} }}";
}
