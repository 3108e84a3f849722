using System.Runtime.CompilerServices;
using EffOpt.Control;
using EffOpt.Kernels;

namespace EffOpt.Integers.Model;

/// <summary>The columns' bounds at a node. It propagates changes through the rows, and undoes them in reverse order.</summary>
internal sealed class Domain
{
    // A continuous bound must gain this share of its range, or two rows could pass ever smaller gains back and forth.
    private const double LeastShare = 0.1;

    // The same danger with wide integer ranges is met by a limit on how often each inequality is looked at, on average.
    private const int VisitsForEachInequality = 10;

    private readonly Inequalities _rows;
    private readonly bool[] _isInteger;
    private readonly Meter _meter;
    private readonly double[] _limits;

    // These drift as they are updated, so they only choose the inequalities to look at. A deduction sums its row afresh.
    private readonly RowState[] _states;
    private readonly Queue<int> _pending = new();
    private readonly bool[] _isChanged;
    private BoundChange[] _trail = new BoundChange[32];

    public Domain(IntegerProgram program, Inequalities rows, Meter meter)
    {
        _rows = rows;
        _isInteger = program.IsInteger;
        _meter = meter;
        _limits = new double[2 * program.Columns];
        _isChanged = new bool[program.Columns];
        _states = new RowState[rows.Count];
        for (int column = 0; column < program.Columns; column++)
        {
            _limits[2 * column] = -program.Lower[column];
            _limits[(2 * column) + 1] = program.Upper[column];
        }

        for (int row = 0; row < rows.Count; row++)
            Measure(row);
    }

    /// <summary>The number of changes in force, to which <see cref="Undo"/> can return.</summary>
    public int Mark { get; private set; }

    /// <summary>The integer columns whose bounds have moved either way since <see cref="ForgetChanged"/>.</summary>
    public List<int> Changed { get; } = [];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Lower(int column) => 0 - _limits[2 * column];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Upper(int column) => _limits[(2 * column) + 1];

    public double Limit(int side) => _limits[side];

    public bool IsFixed(int column) => Lower(column) == Upper(column);

    /// <summary>The side that a change tightened, with the limit that it had before.</summary>
    public BoundChange Replaced(int mark) => _trail[mark];

    public void ForgetChanged()
    {
        foreach (int column in Changed)
            _isChanged[column] = false;
        Changed.Clear();
    }

    /// <summary>Tightens a bound and propagates it. False if that leaves no plan, and the caller must then undo it.</summary>
    public bool Impose(BoundChange change) => Tighten(change) && Propagate();

    public bool Fix(int column, double value) =>
        Tighten(BoundChange.AtLeast(column, value)) && Impose(BoundChange.AtMost(column, value));

    /// <summary>False if the column's bounds would cross.</summary>
    [MethodImpl(HotLoop.Optimized)]
    public bool Tighten(BoundChange change)
    {
        (int side, double limit) = change;
        if (limit >= _limits[side])
            return true;
        if (limit + _limits[side ^ 1] < 0)
            return false;
        Buffers.Extend(ref _trail, Mark + 1);
        _trail[Mark++] = new BoundChange(side, _limits[side]);
        Move(side, limit, wakes: true);
        return true;
    }

    [MethodImpl(HotLoop.Optimized)]
    public void Undo(int mark)
    {
        DropPending();
        while (Mark > mark)
        {
            BoundChange old = _trail[--Mark];
            Move(old.Side, old.Limit, wakes: false);
        }
    }

    /// <summary>Undoes the changes after a mark, and returns them for <see cref="Redo"/>.</summary>
    public BoundChange[] Suspend(int mark)
    {
        var changes = new BoundChange[Mark - mark];
        while (Mark > mark)
        {
            int side = _trail[Mark - 1].Side;
            changes[Mark - 1 - mark] = new BoundChange(side, _limits[side]);
            Undo(Mark - 1);
        }

        return changes;
    }

    /// <summary>Makes suspended changes again, each at its old mark.</summary>
    public void Redo(BoundChange[] changes)
    {
        foreach (BoundChange change in changes)
            Tighten(change);
        DropPending();
    }

    public bool Propagate()
    {
        for (long left = 100 + ((long)VisitsForEachInequality * _states.Length); left > 0 && _pending.TryDequeue(out int row); left--)
        {
            bool holds = Deduce(row);
            _states[row].IsPending = false;
            if (!holds)
                return false;
        }

        DropPending();
        return true;
    }

    private void DropPending()
    {
        while (_pending.TryDequeue(out int row))
            _states[row].IsPending = false;
    }

    private void Measure(int row)
    {
        ref RowState state = ref _states[row];
        state = new RowState { Slack = _rows.Limit[row], IsPending = true };
        for (int at = _rows.Terms.Start[row]; at < _rows.Terms.Start[row + 1]; at++)
        {
            int side = _rows.Terms.Index[at];
            double weight = _rows.Terms.Value[at], range = _limits[side] + _limits[side ^ 1];
            if (IntegerTolerances.IsHuge(_limits[side]))
                state.Unbounded++;
            else
                state.Slack += weight * _limits[side];
            double reach = (weight * range * (_isInteger[side >> 1] ? 1 : 1 - LeastShare)) - IntegerTolerances.Propagation;
            state.Reach = Math.Max(state.Reach, reach);
        }

        _pending.Enqueue(row);
    }

    [MethodImpl(HotLoop.Optimized)]
    private void Move(int side, double limit, bool wakes)
    {
        bool wasHuge = IntegerTolerances.IsHuge(_limits[side]), isHuge = IntegerTolerances.IsHuge(limit);
        double step = (isHuge ? 0 : limit) - (wasHuge ? 0 : _limits[side]);
        int unbounded = (isHuge ? 1 : 0) - (wasHuge ? 1 : 0), column = side >> 1;
        _limits[side] = limit;
        if (_isInteger[column] && !_isChanged[column])
        {
            _isChanged[column] = true;
            Changed.Add(column);
        }

        ReadOnlySpan<int> rows = _rows.BySide.Indices(side);
        ReadOnlySpan<double> weights = _rows.BySide.Values(side);
        RowState[] states = _states;
        for (int at = 0; at < rows.Length; at++)
        {
            ref RowState state = ref states[rows[at]];
            state.Slack += weights[at] * step;
            state.Unbounded += unbounded;
            if (wakes && (state.Unbounded == 0 ? state.Slack < state.Reach : state.Unbounded == 1) && !state.IsPending)
            {
                state.IsPending = true;
                _pending.Enqueue(rows[at]);
            }
        }

        _meter.Count(rows.Length + 2);
    }

    [MethodImpl(HotLoop.Optimized)]
    private bool Deduce(int row)
    {
        ReadOnlySpan<int> sides = _rows.Terms.Indices(row);
        ReadOnlySpan<double> weights = _rows.Terms.Values(row);
        double[] limits = _limits;
        double slack = _rows.Limit[row], size = Math.Abs(slack);
        int unbounded = -1;
        _meter.Count(2 * sides.Length);
        for (int at = 0; at < sides.Length; at++)
        {
            double limit = limits[sides[at]];
            if (IntegerTolerances.IsHuge(limit))
            {
                if (unbounded >= 0)
                    return true;
                unbounded = at;
                continue;
            }

            slack += weights[at] * limit;
            size += Math.Abs(weights[at] * limit);
        }

        _states[row].Slack = slack;
        double generous = slack + IntegerTolerances.Propagation + (IntegerTolerances.Rounding * size);

        // A continuous bound is not rounded afterwards, so whatever it were padded with would stay in the cuts made from it.
        slack += IntegerTolerances.Rounding / 100 * size;
        if (unbounded >= 0)
            return Offer(sides[unbounded] ^ 1, (_isInteger[sides[unbounded] >> 1] ? generous : slack) / weights[unbounded]);
        if (generous < 0)
            return false;
        for (int at = 0; at < sides.Length; at++)
        {
            int side = sides[at];
            if (weights[at] * (limits[side] + limits[side ^ 1]) <= generous)
                continue;
            double room = _isInteger[side >> 1] ? generous : Math.Max(slack, 0);
            if (!Offer(side ^ 1, (room / weights[at]) - limits[side]))
                return false;
        }

        return true;
    }

    private bool Offer(int side, double limit)
    {
        if (IntegerTolerances.IsHuge(limit))
            return true;
        if (_isInteger[side >> 1])
            return Tighten(new BoundChange(side, Math.Floor(limit + IntegerTolerances.Integrality)));
        double old = _limits[side], range = old + _limits[side ^ 1];
        double least = Math.Max(1e3 * IntegerTolerances.Propagation, LeastShare * Math.Min(range, Math.Max(1, Math.Abs(old))));
        return (!IntegerTolerances.IsHuge(old) && old - limit < least) || Tighten(new BoundChange(side, limit));
    }

    private struct RowState
    {
        /// <summary>The limit less the least sum of the terms that are bounded.</summary>
        public double Slack;

        /// <summary>With more slack than this the inequality tightens nothing.</summary>
        public double Reach;

        public int Unbounded;
        public bool IsPending;
    }
}
