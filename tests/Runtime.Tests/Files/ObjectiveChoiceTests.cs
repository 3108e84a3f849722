using EffOpt.FileSupport;
using static EffOpt.Tests.Files.FileText;

namespace EffOpt.Tests.Files;

public class ObjectiveChoiceTests
{
    private const string Three = "OBJSENSE MAX|ROWS| N a| N b| N min:c|COLUMNS| x a 1 b 2| x min:c 3|ENDATA";

    [Theory]
    [InlineData(".mop", new string[0], "b", "max a: 1 x; max min:c: 3 x; max b: 2 x")]
    [InlineData(".mop", new[] { "MIN:b", "a" }, null, "min b: 2 x; max a: 1 x")]
    [InlineData(".mop", new[] { "min:c", "min:min:c" }, null, "max min:c: 3 x; min min:c: 3 x")]
    [InlineData(".mop", new[] { "a", "b" }, "min:a", "max a: 1 x; max b: 2 x; min a: 1 x")]
    [InlineData(".mop", new string[0], null, "max a: 1 x; max b: 2 x; max min:c: 3 x")]
    [InlineData(".mps", new string[0], null, "max a: 1 x")]
    [InlineData(".mps", new string[0], "b", "max a: 1 x; max b: 2 x")]
    [InlineData(".mps", new[] { "b", "a" }, null, "max b: 2 x; max a: 1 x")]
    public void Specs_choose_and_turn_objectives(string extension, string[] criteria, string? preference, string meaning)
    {
        var problem = Read(extension, Three, new() { Criteria = criteria, Preference = preference });
        Assert.Equal(meaning, ProblemText.Of(problem));
        Assert.Equal(preference is not null, problem.Preference is not null);
    }

    [Theory]
    [InlineData(".mop", new[] { "a", "b", "a", "b", "a", "b", "a", "b", "a", "b", "a", "b", "a" }, null, "at most twelve")]
    [InlineData(".mop", new[] { "max:d" }, null, "no objective 'd'. It has 'a', 'b', 'min:c'")]
    [InlineData(".mps", new string[0], "a", "no criterion is left")]
    public void Refusals(string extension, string[] criteria, string? preference, string cause) =>
        AssertRefused(extension, Three, null, cause, new() { Criteria = criteria, Preference = preference });

    [Fact]
    public void Thirteen_objectives_need_a_choice() => AssertRefused(
        ".mop", $"ROWS|{string.Concat(Enumerable.Range(1, 13).Select(row => $" N c{row}|"))}COLUMNS| x c1 1|ENDATA", null, "than twelve");
}
