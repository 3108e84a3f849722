using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using EffOpt.Integers.Model;
using EffOpt.Kernels;

namespace EffOpt.Integers.Cuts;

/// <summary>
/// Complemented mixed-integer rounding, after Marchand and Wolsey. Each variable of an inequality is measured from a
/// bound, so that none is negative. The inequality is then divided by the number that cuts deepest, and rounded.
/// </summary>
internal sealed class MixedIntegerRounding
{
    // Nearer a whole number than this, the limit's fraction magnifies rounding or gives a shallow cut.
    private const double LeastFraction = 0.01, LargestQuotient = 1e7, Noise = 1e-11;
    private const int MostDivisors = 8, MostFlips = 20;

    private readonly List<WholeTerm> _inside = [], _onBounds = [];
    private readonly List<ContinuousTerm> _continuous = [];
    private readonly List<double> _divisors = [];
    private SparseSum _whole = new(0);
    private double _limit, _continuousSum, _continuousSquares;

    /// <summary>
    /// The rounding function: the coefficient of a whole variable, where the limit's fraction is <paramref name="fraction"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Round(double quotient, double fraction)
    {
        double floor = Math.Floor(quotient);
        return floor + (Unchecked.Max(0, quotient - floor - fraction) / (1 - fraction));
    }

    /// <summary>Offers a cut from <c>sign · equation ≤ 0</c>, and says whether it was kept.</summary>
    public bool Separate(SeparationRound round, SparseSum equation, double sign, IntegerParts source)
    {
        round.Meter.Spend(6 * equation.Indices.Length);
        if (!MeasureContinuous(round, equation, sign) || !MeasureWhole(round) || ChooseDivisor(round, source) is not (> 0 and var divisor))
            return false;
        double floor = Math.Floor(_limit / divisor), fraction = (_limit / divisor) - floor, limit = floor;
        limit += WriteWhole(round, _inside, divisor, fraction) + WriteWhole(round, _onBounds, divisor, fraction);
        foreach ((int side, double coefficient, VariableBound bound) in _continuous)
        {
            double value = coefficient / (divisor * (1 - fraction));
            round.AddTerm(side >> 1, (side & 1) == 0 ? value : -value);
            if (bound.Factor != 0)
                round.AddTerm(bound.Switch, value * bound.Factor);
            limit -= value * bound.Constant;
        }

        return round.Offer(limit, source);
    }

    private static double WriteWhole(SeparationRound round, List<WholeTerm> terms, double divisor, double fraction)
    {
        double shift = 0;
        foreach (ref WholeTerm term in CollectionsMarshal.AsSpan(terms))
        {
            double value = Round(term.Coefficient / divisor, fraction);
            if (value == 0)
                continue;
            round.AddTerm(term.Variable, term.IsFromUpper ? -value : value);
            shift += term.IsFromUpper ? -value * round.Upper[term.Variable] : value * round.Lower[term.Variable];
        }

        return shift;
    }

    /// <summary>
    /// Writes each continuous variable as its distance from the nearest bound. Those that only add to the sum are dropped.
    /// </summary>
    [MethodImpl(HotLoop.Optimized)]
    private bool MeasureContinuous(SeparationRound round, SparseSum equation, double sign)
    {
        if (_whole.Length < equation.Length)
            _whole = new SparseSum(equation.Length);
        _whole.Clear();
        _continuous.Clear();
        _limit = _continuousSum = _continuousSquares = 0;
        foreach (int variable in equation.Indices)
        {
            double coefficient = sign * equation[variable], lower = round.Lower[variable], upper = round.Upper[variable];
            if (Math.Abs(coefficient) <= Noise || lower == upper)
            {
                double bound = coefficient > 0 ? lower : upper;
                _limit -= double.IsFinite(bound) ? coefficient * bound : 0;
            }
            else if (round.IsWhole[variable])
            {
                _whole.Add(variable, coefficient);
            }
            else if (!MeasureFromBound(round, variable, coefficient))
            {
                return false;
            }
        }

        return true;
    }

    private bool MeasureFromBound(SeparationRound round, int variable, double coefficient)
    {
        double value = round.Values[variable], plainBelow = value - round.Lower[variable], plainAbove = round.Upper[variable] - value;
        VariableBound? lower = round.NearestBound(2 * variable), upper = round.NearestBound((2 * variable) + 1);
        double below = lower is null ? plainBelow : round.Distance(2 * variable, lower.Value);
        double above = upper is null ? plainAbove : round.Distance((2 * variable) + 1, upper.Value);
        if (double.IsInfinity(below) && double.IsInfinity(above))
            return false;

        // On a tie the side is taken on which the distance is dropped, and a variable bound only there or where it is nearer.
        bool isUpper = Math.Abs(above - below) <= SeparationRound.Touch ? coefficient < 0 : above < below;
        double ofDistance = isUpper ? -coefficient : coefficient, distance = isUpper ? above : below;
        bool isVariable = ofDistance > 0 || distance < (isUpper ? plainAbove : plainBelow) - SeparationRound.Touch;
        VariableBound bound = (isVariable ? isUpper ? upper : lower : null)
            ?? new VariableBound(0, 0, isUpper ? round.Upper[variable] : -round.Lower[variable]);
        _limit += ofDistance * bound.Constant;
        if (bound.Factor != 0)
            _whole.Add(bound.Switch, -ofDistance * bound.Factor);
        if (ofDistance < 0)
        {
            _continuous.Add(new ContinuousTerm((2 * variable) + (isUpper ? 1 : 0), ofDistance, bound));
            _continuousSum += ofDistance * distance;
            _continuousSquares += ofDistance * ofDistance;
        }

        return true;
    }

    [MethodImpl(HotLoop.Optimized)]
    private bool MeasureWhole(SeparationRound round)
    {
        _inside.Clear();
        _onBounds.Clear();
        foreach (int variable in _whole.Indices)
        {
            double coefficient = _whole[variable], value = round.Values[variable];
            double below = value - round.Lower[variable], above = round.Upper[variable] - value;
            if (coefficient == 0)
                continue;
            if (double.IsInfinity(below) && double.IsInfinity(above))
                return false;
            bool isFromUpper = above < below;
            _limit -= coefficient * (isFromUpper ? round.Upper[variable] : round.Lower[variable]);
            var term = new WholeTerm(variable, isFromUpper ? -coefficient : coefficient, isFromUpper ? above : below, isFromUpper);
            (term.Distance > SeparationRound.Touch ? _inside : _onBounds).Add(term);
        }

        return _inside.Count > 0;
    }

    private double ChooseDivisor(SeparationRound round, IntegerParts source)
    {
        _divisors.Clear();
        if (source == IntegerParts.GomoryCuts)
            _divisors.Add(1);
        double largest = 0;
        foreach (WholeTerm term in _inside)
        {
            double size = Math.Abs(term.Coefficient);
            largest = Math.Max(largest, size);
            if (size > SeparationRound.Touch && _divisors.Count < MostDivisors && !_divisors.Contains(size))
                _divisors.Add(size);
        }

        (double Divisor, double Depth) best = (0, SeparationRound.Touch);
        foreach (double divisor in _divisors)
            Try(divisor, ref best);
        Try(2 * largest, ref best);
        round.Meter.Spend(_divisors.Count * _inside.Count);
        if (best.Divisor == 0)
            return 0;
        for (double divisor = best.Divisor, parts = 2; parts <= 8; parts *= 2)
            Try(divisor / parts, ref best);
        Span<WholeTerm> inside = CollectionsMarshal.AsSpan(_inside);
        foreach (ref WholeTerm term in inside[..Math.Min(inside.Length, MostFlips)])
        {
            double range = round.Upper[term.Variable] - round.Lower[term.Variable], limit = _limit;
            if (double.IsInfinity(range))
                continue;
            WholeTerm before = term;
            _limit -= term.Coefficient * range;
            term = new WholeTerm(term.Variable, -term.Coefficient, range - term.Distance, !term.IsFromUpper);
            if (!Try(best.Divisor, ref best))
                (term, _limit) = (before, limit);
        }

        return best.Divisor;
    }

    /// <summary>The depth leaves out the whole terms that are on a bound, which add nothing to the violation and may be many.</summary>
    [MethodImpl(HotLoop.Optimized)]
    private bool Try(double divisor, ref (double Divisor, double Depth) best)
    {
        double quotient = _limit / divisor, floor = Math.Floor(quotient), fraction = quotient - floor;
        if (!(fraction is >= LeastFraction and <= 1 - LeastFraction) || Math.Abs(quotient) > LargestQuotient)
            return false;
        double weight = 1 / (divisor * (1 - fraction));
        double violation = (_continuousSum * weight) - floor, squares = _continuousSquares * weight * weight;
        foreach (ref WholeTerm term in CollectionsMarshal.AsSpan(_inside))
        {
            double value = Round(term.Coefficient / divisor, fraction);
            violation += value * term.Distance;
            squares += value * value;
        }

        double depth = violation / Math.Sqrt(squares + Noise);
        if (!(depth > best.Depth * (1 + SeparationRound.Touch)))
            return false;
        best = (divisor, depth);
        return true;
    }

    /// <summary>The coefficient is that of the distance from the bound.</summary>
    private readonly record struct WholeTerm(int Variable, double Coefficient, double Distance, bool IsFromUpper);

    /// <inheritdoc cref="WholeTerm"/>
    private readonly record struct ContinuousTerm(int Side, double Coefficient, VariableBound Bound);
}
