using System.Globalization;

namespace EffOpt.Generator.Output;

/// <summary>A model of fixed shape as <c>max C x, A x = B, Lower ≤ x ≤ Upper</c>.</summary>
/// <param name="Variables">The names of the columns that are not slacks.</param>
/// <param name="Rows">The rows' names.</param>
/// <param name="Objectives">The criteria in order, then the preference.</param>
/// <param name="Arrays">Each array by its name, with its length and its entries that are not zero.</param>
/// <param name="Data">The expressions that give the locals <c>__data0</c>, <c>__data1</c> and so on, which entries refer to.</param>
/// <param name="IsPublic">Whether users see it as <c>StandardForm</c>.</param>
/// <param name="IsSolved">Whether the model is solved from it, which it is unless it needs the guard or has more than doubles.</param>
internal sealed record FormModel(
    EquatableArray<string> Variables,
    EquatableArray<string> Rows,
    EquatableArray<(string Name, bool Maximizes, string? Unit)> Objectives,
    EquatableArray<FormArray> Arrays,
    EquatableArray<string> Data,
    bool IsPublic,
    bool IsSolved)
{
    public static IEnumerable<string> CostNames => ["C1", "C2", "D"];

    public EquatableArray<int> WholeColumns { get; init; } = new([]);

    public FormArray this[string name] => Arrays.First(array => array.Name == name);
}

/// <summary>The standard form of a constant model that is not folded, which is worked out when it is first read.</summary>
internal sealed record LateFormModel(string Type, int Criteria, bool HasPreference);

internal sealed record FormArray(string Name, int Length, EquatableArray<(int Index, Number Value)> Entries);

/// <summary>A number that is known now, or else the C# that computes it from data.</summary>
internal readonly record struct Number(double Value, string? Code = null)
{
    public bool IsKnown => Code is null;

    public bool IsZero => IsKnown && Value == 0;

    public static implicit operator Number(double value) => new(value);

    /// <summary>A literal that every culture reads back to the same bits.</summary>
    public static string Literal(double value)
    {
        if (double.IsNaN(value))
            return "double.NaN";
        if (double.IsInfinity(value))
            return value > 0 ? "double.PositiveInfinity" : "double.NegativeInfinity";
        if (value == 0)
            return "0";

        // "R" loses bits on the .NET Framework, where Visual Studio runs generators.
        string text = value.ToString("G15", CultureInfo.InvariantCulture);
        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double back) && back == value
            ? text
            : value.ToString("G17", CultureInfo.InvariantCulture);
    }

    public override string ToString() => Code ?? Literal(Value);
}
