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
}
