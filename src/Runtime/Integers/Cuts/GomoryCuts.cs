using EffOpt.Engines;
using EffOpt.Integers.Model;
using EffOpt.LinearAlgebra;

namespace EffOpt.Integers.Cuts;

/// <summary>
/// Rounds the tableau's rows whose basic variable should be whole and is not. Each is summed afresh from the program's rows,
/// so an error in the inverse can only make a cut weaker.
/// </summary>
internal sealed class GomoryCuts : ISeparator
{
    private const int MostRows = 200;
    private const long LeastWork = 200_000, WorkForEachNonzero = 60;
    private const double LeastFractionality = 0.01, Negligible = 1e-11, WidestSpan = 1e7;

    private readonly MixedIntegerRounding _rounding = new();
    private readonly List<(double Order, int Position)> _candidates = [];
    private SparseSum _equation = new(0);
    private int _rounds;

    public IntegerParts Part => IntegerParts.GomoryCuts;

    public void Separate(SeparationRound round)
    {
        if (_equation.Length < round.Columns + round.Rows)
            _equation = new SparseSum(round.Columns + (2 * round.Rows));
        _candidates.Clear();
        _rounds++;
        for (int position = 0; position < round.Rows; position++)
        {
            int variable = round.Relaxation.BasicVariable(position);
            double fractionality = IntegerTolerances.Fractionality(round.Values[variable]);
            if (!round.IsWhole[variable] || fractionality < LeastFractionality)
                continue;

            // The scatter lets other rows have a turn in later rounds.
            double score = fractionality * (1 - fractionality) * Scatter.Of(variable + (_rounds * round.Columns));
            _candidates.Add((-score / (variable < round.Columns ? 1 : 4), position));
        }

        _candidates.Sort();
        long end = round.Meter.Operations + LeastWork + (WorkForEachNonzero * round.Program.Nonzeros);
        for (int rank = 0; rank < Math.Min(_candidates.Count, MostRows) && round.Meter.Operations < end; rank++)
        {
            if (!Aggregate(round, _candidates[rank].Position))
                continue;
            _rounding.Separate(round, _equation, 1, Part);
            _rounding.Separate(round, _equation, -1, Part);
        }
    }

    private bool Aggregate(SeparationRound round, int position)
    {
        PackedVector multipliers = round.Relaxation.InverseRow(position);
        double largest = 0;
        foreach (double multiplier in multipliers.Values)
            largest = Math.Max(largest, Math.Abs(multiplier));
        if (largest > WidestSpan)
            return false;
        _equation.Clear();
        for (int at = 0; at < multipliers.Count; at++)
        {
            if (Math.Abs(multipliers.Value[at]) > Negligible)
                round.AddRow(_equation, multipliers.Index[at], multipliers.Value[at]);
        }

        return true;
    }
}
