using EffOpt.Control;
using EffOpt.Integers.Model;

namespace EffOpt.Integers.Presolve;

/// <summary>
/// Tries each binary column at 0 and at 1, and propagates. A value that fails fixes the column, what both values imply holds
/// always, and the rest goes to the <see cref="Implications"/>.
/// </summary>
internal sealed class Probing(IntegerProgram program, Domain domain, Implications implications, Meter meter)
{
    // Operations: what may be spent in any case, for each nonzero, and for each reduction that is found.
    private const long LeastWork = 100_000, WorkForEachNonzero = 20, WorkForEachFind = 20_000;

    // For each value of the probed column, the limits that it implies, by side. NaN where it implies nothing.
    private readonly double[][] _implied = [NewLimits(program), NewLimits(program)];
    private readonly List<int>[] _sides = [[], []];
    private readonly bool[] _isEquivalent = new bool[program.Columns];
    private readonly List<int> _excluded = [];
    private readonly List<BoundChange> _common = [];

    public List<Equivalence> Equivalences { get; } = [];

    /// <summary>The integer bounds that were tightened, and the equivalences.</summary>
    public int Finds { get; private set; }

    /// <summary>False if there is no plan.</summary>
    public bool Run()
    {
        int[] binaries = Array.FindAll(program.Integers, program.IsBinary);
        Array.Sort(Array.ConvertAll(binaries, column => -program.Locks[2 * column] - program.Locks[(2 * column) + 1]), binaries);
        long end = meter.Operations + LeastWork + (WorkForEachNonzero * program.Nonzeros);
        foreach (int column in binaries)
        {
            if (meter.Operations > end + (WorkForEachFind * Finds))
                break;
            if (!domain.IsFixed(column) && !_isEquivalent[column] && !Probe(column))
                return false;
            meter.Spend(1);
        }

        return true;
    }

    private static double[] NewLimits(IntegerProgram program)
    {
        var limits = new double[2 * program.Columns];
        Array.Fill(limits, double.NaN);
        return limits;
    }

    private bool Probe(int column)
    {
        for (int value = 0; value < 2; value++)
        {
            if (Try(column, value))
                continue;
            Finds++;
            return domain.Fix(column, 1 - value);
        }

        _common.Clear();
        Record(column, 0);
        Record(column, 1);
        return _common.TrueForAll(domain.Tighten) && domain.Propagate();
    }

    private bool Try(int column, int value)
    {
        foreach (int side in _sides[value])
            _implied[value][side] = double.NaN;
        _sides[value].Clear();
        int mark = domain.Mark;
        bool holds = domain.Fix(column, value);
        for (int change = mark + 1; holds && change < domain.Mark; change++)
        {
            int side = domain.Replaced(change).Side;
            if (double.IsNaN(_implied[value][side]))
                _sides[value].Add(side);
            _implied[value][side] = domain.Limit(side);
        }

        domain.Undo(mark);
        return holds;
    }

    private void Record(int binary, int value)
    {
        _excluded.Clear();
        foreach (int side in _sides[value])
        {
            int column = side >> 1;
            double here = _implied[value][side], there = LimitAt(1 - value, side);
            if (value == 0 && there < domain.Limit(side))
            {
                _common.Add(new BoundChange(side, Math.Max(here, there)));
                Finds += program.IsInteger[column] ? 1 : 0;
            }

            if (program.IsBinary(column))
                _excluded.Add(side);
            else if (here < there && !IntegerTolerances.IsHuge(there))
                implications.AddVariableBound(side, new VariableBound(binary, LimitAt(1, side) - LimitAt(0, side), LimitAt(0, side)));
            if (value == 0 && here != there && !_isEquivalent[column] && IsFixedAt(0, column) && IsFixedAt(1, column))
            {
                double atZero = LimitAt(0, side | 1);
                Equivalences.Add(new Equivalence(column, atZero, binary, LimitAt(1, side | 1) - atZero));
                _isEquivalent[column] = true;
                Finds++;
            }
        }

        implications.Exclude((2 * binary) + value, [.. _excluded]);
    }

    private double LimitAt(int value, int side) => double.IsNaN(_implied[value][side]) ? domain.Limit(side) : _implied[value][side];

    private bool IsFixedAt(int value, int column) => LimitAt(value, 2 * column) + LimitAt(value, (2 * column) + 1) == 0;
}
