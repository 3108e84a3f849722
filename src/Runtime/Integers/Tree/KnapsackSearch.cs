using EffOpt.Control;
using EffOpt.Integers.Model;
using EffOpt.Integers.Presolve;
using EffOpt.Integers.Search;

namespace EffOpt.Integers.Tree;

/// <summary>
/// Searches a program of one inequality over bounded integers, depth first. With the items in order of profit for their weight,
/// filling the room greedily solves the relaxation (Dantzig's bound), so no simplex is needed.
/// </summary>
internal sealed class KnapsackSearch(ReducedProgram source, SearchContext context, Meter meter)
{
    // A knapsack that needs more steps than this is left to cuts and restarts.
    private const int MostSteps = 20_000, MostItems = 500;

    private readonly CutoffRule _rule = new(source.Program, context.Constant);
    private readonly Item[] _items = new Item[source.Program.Columns];
    private readonly double[] _counts = new double[source.Program.Columns];
    private double[]? _bestCounts;
    private double _cutoff;
    private int _itemCount, _steps;

    public static bool Suits(IntegerProgram program, double[] lower, double[] upper) =>
        program is { Rows: 1, Columns: <= MostItems }
        && double.IsFinite(program.RowLower[0]) != double.IsFinite(program.RowUpper[0])
        && !program.IsInteger.AsSpan().Contains(false)
        && !Array.Exists(lower, IntegerTolerances.IsHuge)
        && !Array.Exists(upper, IntegerTolerances.IsHuge);

    /// <summary>Offers the best plan that it finds within the bounds, and says whether it has proven that none is better.</summary>
    public bool Run(double[] lower, double[] upper)
    {
        var plan = new double[lower.Length];
        double room = ReadItems(lower, upper, plan);
        if (room < 0)
            return false;
        _items.AsSpan(0, _itemCount).Sort(static (one, other) => other.Rate.CompareTo(one.Rate));
        _cutoff = _rule.CutoffFor(context.Incumbent.Value);
        Visit(0, room, source.Program.ValueAt(plan));
        meter.Spend((long)_steps * _itemCount);
        if (_bestCounts is null)
            return _steps <= MostSteps;
        for (int at = 0; at < _itemCount; at++)
            plan[_items[at].Column] += _items[at].Direction * _bestCounts[at];

        // The room was generous, so the user's own numbers may yet refuse the plan.
        return context.Incumbent.Offer(plan, source.Postsolve, meter) && _steps <= MostSteps;
    }

    /// <summary>Rests each column where it weighs least, and lists those that gain by moving. Returns the room that is left.</summary>
    private double ReadItems(double[] lower, double[] upper, double[] plan)
    {
        IntegerProgram program = source.Program;
        double sign = double.IsFinite(program.RowUpper[0]) ? 1 : -1;
        double room = sign > 0 ? program.RowUpper[0] : -program.RowLower[0];
        double size = Math.Abs(room), lightest = double.PositiveInfinity;
        for (int column = 0; column < plan.Length; column++)
        {
            double cost = program.Cost[column];
            plan[column] = cost > 0 ? lower[column] : cost < 0 ? upper[column] : Math.Clamp(0, lower[column], upper[column]);
        }

        for (int at = program.ByRow.Start[0]; at < program.ByRow.Start[1]; at++)
        {
            int column = program.ByRow.Index[at];
            double coefficient = sign * program.ByRow.Value[at], weight = Math.Abs(coefficient), direction = Math.Sign(coefficient);
            plan[column] = direction > 0 ? lower[column] : upper[column];
            room -= coefficient * plan[column];
            size += weight * Math.Max(Math.Abs(lower[column]), Math.Abs(upper[column]));
            lightest = Math.Min(lightest, weight);
            double profit = -direction * program.Cost[column];
            if (profit > 0)
                _items[_itemCount++] = new Item(column, direction, upper[column] - lower[column], weight, profit, profit / weight);
        }

        return room + IntegerTolerances.RowAllowance(size, lightest);
    }

    /// <summary>False if the bound rules this choice out. It then rules out taking less of the last item too.</summary>
    private bool Visit(int next, double room, double value)
    {
        if (++_steps > MostSteps || Bound(next, room, value) >= _cutoff)
            return false;
        if (next == _itemCount)
        {
            _counts.CopyTo(_bestCounts ??= new double[_counts.Length], 0);
            _cutoff = _rule.CutoffFor(value);
            return true;
        }

        ref Item item = ref _items[next];
        for (double count = Math.Clamp(Math.Floor(room / item.Weight), 0, item.Range); count >= 0; count--)
        {
            _counts[next] = count;
            if (!Visit(next + 1, room - (count * item.Weight), value - (count * item.Profit)))
                break;
        }

        return true;
    }

    private double Bound(int next, double room, double value)
    {
        foreach (ref Item item in _items.AsSpan(next, _itemCount - next))
        {
            if (item.Range * item.Weight > room)
                return value - (room * item.Rate);
            room -= item.Range * item.Weight;
            value -= item.Range * item.Profit;
        }

        return value;
    }

    /// <summary>A column that may take up to <c>Range</c> steps in its direction, each with a weight and a profit.</summary>
    private readonly record struct Item(int Column, double Direction, double Range, double Weight, double Profit, double Rate);
}
