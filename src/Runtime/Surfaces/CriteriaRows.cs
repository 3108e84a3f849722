using EffOpt.Engines;
using EffOpt.LinearAlgebra;

namespace EffOpt.Surfaces;

/// <summary>Rows that keep a criterion at or above a floor, added below a program's own.</summary>
internal sealed class CriteriaRows(ScaledCriteria criteria, Simplex simplex)
{
    private readonly List<int> _criteria = [];

    public void Add(int criterion, double floor)
    {
        ReadOnlySpan<double> costs = criteria.CostsOf(criterion);
        var row = new SparseMatrix();
        row.Reset(1, costs.Length);
        for (int column = 0; column < costs.Length; column++)
        {
            if (costs[column] != 0)
                row.Add(column, costs[column]);
        }

        row.EndLine();
        simplex.AddRows(row, [floor], [double.PositiveInfinity]);
        _criteria.Add(criterion);
    }

    /// <summary>A floor's price is a weight on its criterion. With those added, the basis is optimal without the floors.</summary>
    public void AddPrices(ReadOnlySpan<double> prices, Span<double> weights)
    {
        for (int row = 0; row < _criteria.Count; row++)
            weights[_criteria[row]] += Math.Max(0, -prices[criteria.Program.Rows + row]);
    }
}
