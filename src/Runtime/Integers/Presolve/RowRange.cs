using EffOpt.Integers.Model;

namespace EffOpt.Integers.Presolve;

/// <summary>The least that a row, times a sign, can sum to within the columns' bounds.</summary>
internal readonly struct RowRange
{
    private readonly double _sign, _size, _smallest, _mostMiss;

    public RowRange(PresolveMatrix matrix, int row, double sign)
    {
        _sign = sign;
        _mostMiss = matrix.MostMiss[row];
        _size = matrix.MovedSize(row);
        _smallest = double.PositiveInfinity;
        foreach (Entry entry in matrix.Row(row))
        {
            double bound = BoundOf(matrix, entry), term = sign * entry.Value * bound;
            _smallest = Math.Min(_smallest, Math.Abs(entry.Value));
            if (IntegerTolerances.IsHuge(bound))
            {
                Unbounded++;
                continue;
            }

            Bounded += term;
            _size += Math.Abs(term);
        }
    }

    /// <summary>The sum of the terms that have a moderate bound.</summary>
    public double Bounded { get; }

    /// <summary>The count of the others.</summary>
    public int Unbounded { get; }

    public double Least => Unbounded > 0 ? double.NegativeInfinity : Bounded;

    /// <summary>How far the sum may pass a limit and still keep it.</summary>
    public double Allowance(double limit) => IntegerTolerances.RowAllowance(_size + Math.Abs(limit), _smallest, _mostMiss);

    /// <summary>The bound at which a term is least.</summary>
    public double BoundOf(PresolveMatrix matrix, Entry entry) =>
        _sign * entry.Value > 0 ? matrix.Lower[entry.Column] : matrix.Upper[entry.Column];

    /// <summary>
    /// The bound on a column that follows from the signed sum being at most <paramref name="limit"/>: an upper one if its
    /// signed coefficient is positive. It is infinite if none follows.
    /// </summary>
    public double Implied(PresolveMatrix matrix, Entry entry, double limit)
    {
        double bound = BoundOf(matrix, entry), coefficient = _sign * entry.Value;
        bool isHuge = IntegerTolerances.IsHuge(bound);
        return Unbounded > (isHuge ? 1 : 0)
            ? coefficient * double.PositiveInfinity
            : ((limit - Bounded) / coefficient) + (isHuge ? 0 : bound);
    }

    /// <summary>The upper limit of a row times a sign.</summary>
    public static double LimitOf(PresolveMatrix matrix, int row, double sign) => sign > 0 ? matrix.RowUpper[row] : -matrix.RowLower[row];
}
