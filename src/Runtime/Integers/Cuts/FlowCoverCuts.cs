using System.Runtime.InteropServices;
using EffOpt.Integers.Model;

namespace EffOpt.Integers.Cuts;

/// <summary>
/// Flow cover inequalities, lifted by mixed-integer rounding. A row is read as flows into and out of a node, each with a
/// capacity that a binary may switch on. A cover is a choice of open arcs whose capacities exceed the node's limit.
/// </summary>
internal sealed class FlowCoverCuts : ISeparator
{
    private const int MostDivisors = 6;
    private const double WidestSpan = 1e5;

    private readonly List<Arc> _arcs = [];
    private readonly List<double> _divisors = [];
    private double _limit;

    public IntegerParts Part => IntegerParts.FlowCoverCuts;

    public void Separate(SeparationRound round)
    {
        for (int row = 0; row < round.Program.Rows; row++)
        {
            if (round.Program.ByRow.Length(row) < 3 || round.IsWhole[round.Columns + row])
                continue;
            if (ReadArcs(round, row, 1, round.Program.RowUpper[row]))
                Separate(round, CollectionsMarshal.AsSpan(_arcs));
            if (ReadArcs(round, row, -1, -round.Program.RowLower[row]))
                Separate(round, CollectionsMarshal.AsSpan(_arcs));
        }
    }

    /// <summary>An arc's term in the cut, as <c>flow · its flow + open · its binary + constant</c>.</summary>
    private static (double Flow, double Open, double Constant) TermOf(in Arc arc, double excess, double divisor)
    {
        if (double.IsInfinity(arc.Capacity))
            return (arc.IsInflow ? 0 : -1, 0, 0);
        double signed = arc.IsInflow == arc.IsInCover ? -arc.Capacity : arc.Capacity;
        double rounded = excess * MixedIntegerRounding.Round(signed / divisor, 1 - (excess / divisor));
        if (arc.IsInCover)
            return arc.IsInflow ? (1, -rounded - arc.Capacity, rounded) : (0, -rounded, rounded);
        if (arc.IsInflow)
            return arc.Flow + ((rounded - arc.Capacity) * arc.Open) > 0 ? (1, rounded - arc.Capacity, 0) : (0, 0, 0);
        return rounded * arc.Open >= -arc.Flow ? (0, rounded, 0) : (-1, 0, 0);
    }

    private bool ReadArcs(SeparationRound round, int row, double sign, double limit)
    {
        ReadOnlySpan<int> columns = round.Program.ByRow.Indices(row);
        ReadOnlySpan<double> values = round.Program.ByRow.Values(row);
        _arcs.Clear();
        _limit = limit;
        bool hasFraction = false;
        for (int at = 0; at < columns.Length && double.IsFinite(_limit); at++)
        {
            int column = columns[at];
            double size = Math.Abs(values[at]), lower = round.Lower[column];
            _limit -= sign * values[at] * lower;
            (int binary, double range) = (round.IsBinary(column) ? column : -1, round.Upper[column] - lower);
            if (range == 0)
                continue;
            if (round.NearestBound((2 * column) + 1) is { Factor: > 0 } bound && bound.Constant <= lower && round.IsBinary(bound.Switch))
                (binary, range) = (bound.Switch, bound.Factor);
            double open = binary < 0 ? 1 : round.Values[binary];
            _arcs.Add(new Arc(column, size, sign * values[at] > 0, binary, size * range, size * (round.Values[column] - lower), open));
            hasFraction |= IntegerTolerances.IsFractional(open);
        }

        round.Meter.Spend(3 * columns.Length);
        return hasFraction && double.IsFinite(_limit);
    }

    private void Separate(SeparationRound round, Span<Arc> arcs)
    {
        round.Meter.Spend(20 * arcs.Length);
        double excess = ChooseCover(arcs), largest = 0;
        _divisors.Clear();
        foreach (ref Arc arc in arcs)
        {
            if (arc.Capacity <= excess * 1.001 || arc.Capacity > WidestSpan * excess)
                continue;
            largest = Math.Max(largest, arc.Capacity);
            if (arc.IsInCover && _divisors.Count < MostDivisors && !_divisors.Contains(arc.Capacity))
                _divisors.Add(arc.Capacity);
        }

        if (largest == 0 || excess <= SeparationRound.Touch * (1 + Math.Abs(_limit)))
            return;
        _divisors.Add(largest);
        (double Divisor, double Depth) best = (0, SeparationRound.Touch);
        foreach (double divisor in _divisors)
        {
            double violation = excess, squares = 0;
            foreach (ref Arc arc in arcs)
            {
                (double flow, double open, double constant) = TermOf(arc, excess, divisor);
                violation += (flow * arc.Flow) + (open * arc.Open) + constant;
                squares += (flow * flow * arc.Size * arc.Size) + (arc.Binary < 0 ? 0 : open * open);
            }

            if (violation / Math.Sqrt(squares) > best.Depth)
                best = (divisor, violation / Math.Sqrt(squares));
        }

        if (best.Divisor > 0)
            Write(round, arcs, excess, best.Divisor);
    }

    /// <summary>
    /// Starts from the arcs that are mostly open, and makes the cheapest changes that give an excess. Returns that excess.
    /// </summary>
    private double ChooseCover(Span<Arc> arcs)
    {
        double excess = -_limit;
        foreach (ref Arc arc in arcs)
        {
            arc.IsInCover = double.IsFinite(arc.Capacity) && (arc.Binary < 0 ? arc.Flow > arc.Capacity / 2 : arc.Open > 0.5);
            excess += arc.IsInCover ? arc.IsInflow ? arc.Capacity : -arc.Capacity : 0;
        }

        arcs.Sort(static (one, other) => one.Reluctance.CompareTo(other.Reluctance));
        foreach (ref Arc arc in arcs)
        {
            if (excess > SeparationRound.Touch || double.IsInfinity(arc.Reluctance))
                break;
            arc.IsInCover = arc.IsInflow;
            excess += arc.Capacity;
        }

        return excess;
    }

    private void Write(SeparationRound round, Span<Arc> arcs, double excess, double divisor)
    {
        double limit = -excess;
        foreach (ref Arc arc in arcs)
        {
            (double flow, double open, double constant) = TermOf(arc, excess, divisor);
            round.AddTerm(arc.Column, flow * arc.Size);
            limit += (flow * arc.Size * round.Lower[arc.Column]) - constant;
            if (arc.Binary >= 0)
                round.AddTerm(arc.Binary, open);
            else
                limit -= open;
        }

        round.Offer(limit, Part);
    }

    /// <summary>
    /// A flow of <c>Size · (x[Column] − its lower bound)</c>, which is at most the capacity times the binary, if there is one.
    /// </summary>
    private record struct Arc(int Column, double Size, bool IsInflow, int Binary, double Capacity, double Flow, double Open)
    {
        public bool IsInCover { get; set; }

        /// <summary>What changing sides would cost for each unit of excess that it adds.</summary>
        public readonly double Reluctance => IsInCover == IsInflow || double.IsInfinity(Capacity) || !IntegerTolerances.IsFractional(Open)
            ? double.PositiveInfinity
            : (IsInflow ? 1 - Open : Open) / Capacity;
    }
}
