using EffOpt.Kernels;

namespace EffOpt.Presolving;

/// <summary>The presolve's costs: for each column, one for every objective, all to be maximised.</summary>
internal sealed class CostMatrix
{
    private double[] _costs = [], _offsets = [];

    public int Objectives { get; private set; }

    /// <summary>What the columns that have gone add to each objective.</summary>
    public ReadOnlySpan<double> Offsets => _offsets.AsSpan(0, Objectives);

    public ReadOnlySpan<double> this[int column] => Of(column);

    public void Load(double[][] objectives, int columns)
    {
        Objectives = objectives.Length;
        Buffers.Reserve(ref _costs, checked(columns * Objectives));
        Buffers.Reset(ref _offsets, Objectives, 0);
        for (int objective = 0; objective < objectives.Length; objective++)
        {
            double[] costs = objectives[objective];
            for (int column = 0; column < columns; column++)
                _costs[(column * objectives.Length) + objective] = costs[column];
        }
    }

    /// <summary>The directions in which a column can move with no objective losing. Both, if it costs nothing.</summary>
    public Sides Harmless(int column)
    {
        bool mayFall = true, mayRise = true;
        foreach (double cost in Of(column))
        {
            mayFall &= cost <= 0;
            mayRise &= cost >= 0;
        }

        return (mayFall ? Sides.Lower : Sides.None) | (mayRise ? Sides.Upper : Sides.None);
    }

    public bool IsFree(int column) => Harmless(column) == (Sides.Lower | Sides.Upper);

    /// <summary>Adds a multiple of a column's costs to the offsets.</summary>
    public void Charge(int column, double multiple)
    {
        ReadOnlySpan<double> costs = Of(column);
        for (int objective = 0; objective < costs.Length; objective++)
            _offsets[objective] += costs[objective] * multiple;
    }

    /// <summary>Adds a multiple of one column's costs to another's.</summary>
    public void Add(int column, double multiple, int target)
    {
        Span<double> costs = Of(column), sums = Of(target);
        for (int objective = 0; objective < costs.Length; objective++)
            sums[objective] = PresolveMatrix.Sum(sums[objective], costs[objective] * multiple);
    }

    /// <summary>A column's cost in a weighted sum of the first objectives.</summary>
    public double Blend(int column, ReadOnlySpan<double> weights)
    {
        ReadOnlySpan<double> costs = Of(column);
        double sum = 0;
        for (int objective = 0; objective < weights.Length; objective++)
            sum += weights[objective] * costs[objective];
        return sum;
    }

    private Span<double> Of(int column) => _costs.AsSpan(column * Objectives, Objectives);
}
