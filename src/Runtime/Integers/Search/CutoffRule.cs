using EffOpt.Integers.Model;

namespace EffOpt.Integers.Search;

/// <summary>Says from which bound on a node can hold no better plan. Where values come in steps, that is almost a step early.</summary>
internal sealed class CutoffRule
{
    // The share of a step, and of the value, by which a relaxation's bound may be too high.
    private const double StepError = 1e-4, ValueError = 1e-8;

    private readonly double _step, _offset, _constant, _smallestCost = double.PositiveInfinity;

    public CutoffRule(IntegerProgram program, double constant)
    {
        _step = program.FindObjectiveStep();
        _offset = program.Offset;
        _constant = constant;
        foreach (double cost in program.Cost)
            _smallestCost = cost == 0 ? _smallestCost : Math.Min(_smallestCost, Math.Abs(cost));
    }

    public double CutoffFor(double value)
    {
        if (double.IsInfinity(value))
            return value;

        // With no costs left every plan has one value, which only rounding could make look better.
        double size = Math.Min(Math.Abs(value), Math.Abs(value + _constant));
        if (double.IsInfinity(_smallestCost))
            return value - (IntegerTolerances.Rounding * Math.Abs(value));
        double gap = Math.Max(IntegerTolerances.Gap * Math.Max(size, _smallestCost), IntegerTolerances.Rounding * Math.Abs(value));
        if (_step <= 10 * IntegerTolerances.Rounding * Math.Abs(value))
            return value - gap;
        gap = Math.Min(gap, _step / 4);
        double steps = Math.Ceiling((value - gap - _offset) / _step) - 1;
        return Math.Min(value - gap, _offset + ((steps + Error(steps)) * _step));
    }

    /// <summary>A bound raised to the next value that a plan can have.</summary>
    public double Raise(double bound)
    {
        if (_step == 0 || double.IsInfinity(bound))
            return bound;
        double steps = (bound - _offset) / _step;
        return Math.Max(bound, _offset + (Math.Ceiling(steps - Error(steps)) * _step));
    }

    private static double Error(double steps) => Math.Min(0.5, StepError + (ValueError * Math.Abs(steps)));
}
