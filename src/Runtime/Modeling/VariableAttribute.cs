namespace EffOpt;

/// <summary>
/// Marks what the solver decides: a <see cref="double"/>, <see cref="decimal"/>, <see cref="int"/>, <see cref="long"/> or
/// <see cref="bool"/>, an array, list or dictionary of them, or objects that have variables and constraints of their own.
/// </summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Field, Inherited = false)]
public sealed class VariableAttribute : Attribute
{
    /// <summary>The least value, 0 unless set. Use <see cref="double.NegativeInfinity"/> for none.</summary>
    public double Min { get; set; }

    /// <summary>The greatest value, +∞ unless set.</summary>
    public double Max { get; set; } = double.PositiveInfinity;

    /// <summary>
    /// For a collection of objects, the property or field that tells them apart, as in <c>Key = nameof(Plant.Name)</c>.
    /// Names then read <c>Plants[Leeds].Output</c>, and a plan is applied by key, in whatever order the objects come.
    /// </summary>
    public string? Key { get; set; }
}
