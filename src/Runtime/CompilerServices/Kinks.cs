using System.ComponentModel;
using EffOpt.Modeling;

namespace EffOpt.CompilerServices;

/// <summary>For generated code: the piecewise linear functions of <see cref="Math"/>, on doubles that may be symbols.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Kinks
{
    private readonly ModelBuilder _model;

    internal Kinks(ModelBuilder model) => _model = model;

    /// <summary>The absolute value.</summary>
    public double Abs(double value) => Max(value, Negate(value));

    /// <summary>The greater.</summary>
    public double Max(double left, double right) => Greatest([left, right]);

    /// <summary>The lesser.</summary>
    public double Min(double left, double right) => Negate(Max(Negate(left), Negate(right)));

    /// <summary>The nearest value within two limits.</summary>
    public double Clamp(double value, double min, double max) => Symbol.IsNumber(min) && Symbol.IsNumber(max) && min > max
        ? throw new ArgumentException(FormattableString.Invariant($"Clamp's minimum {min} is above its maximum {max}."))
        : Min(Max(value, min), max);

    /// <summary>1 where a condition holds, and otherwise 0.</summary>
    public double Indicator(Condition condition) => _model.Logic.Choose(condition, 1, 0);

    internal double Negate(double value) => _model.Subtract(0, value);

    internal double Greatest(List<double> values) =>
        values.TrueForAll(Symbol.IsNumber) ? values.Aggregate(Math.Max) : _model.Logic.Max(values);
}
