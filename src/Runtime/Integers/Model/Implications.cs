using System.Runtime.InteropServices;

namespace EffOpt.Integers.Model;

/// <summary>A bound that follows an integer column: a <see cref="BoundChange.Limit"/> of <c>Constant + Factor · x[Switch]</c>.</summary>
internal readonly record struct VariableBound(int Switch, double Factor, double Constant);

/// <summary>
/// What the integer columns' values imply: variable bounds, and cliques of literals of which at most one holds.
/// A literal is twice a binary column, plus the value that it takes.
/// </summary>
internal sealed class Implications
{
    private const int MostVariableBounds = 50;

    private readonly IntegerProgram _program;
    private readonly List<VariableBound>?[] _variableBounds;
    private readonly int[]?[] _excluded;

    public Implications(IntegerProgram program, Inequalities rows)
    {
        _program = program;
        _variableBounds = new List<VariableBound>?[2 * program.Columns];
        _excluded = new int[]?[2 * program.Columns];
        for (int row = 0; row < rows.Count; row++)
        {
            if (rows.Terms.Length(row) == 2)
                ReadVariableBounds(rows.Terms.Indices(row), rows.Terms.Values(row), rows.Limit[row]);
            ReadClique(rows.Terms.Indices(row), rows.Terms.Values(row), rows.Limit[row]);
        }
    }

    public List<int[]> Cliques { get; } = [];

    public ReadOnlySpan<VariableBound> VariableBounds(int side) => CollectionsMarshal.AsSpan(_variableBounds[side]);

    /// <summary>The literals that probing found cannot hold with this one.</summary>
    public ReadOnlySpan<int> ExcludedBy(int literal) => _excluded[literal];

    public void Exclude(int literal, int[] others) => _excluded[literal] = others;

    public void AddVariableBound(int side, VariableBound bound)
    {
        List<VariableBound> bounds = _variableBounds[side] ??= [];
        if (bounds.Count < MostVariableBounds && !bounds.Contains(bound))
            bounds.Add(bound);
    }

    private void ReadVariableBounds(ReadOnlySpan<int> sides, ReadOnlySpan<double> weights, double limit)
    {
        for (int at = 0; at < 2; at++)
        {
            (int side, int other) = (sides[at], sides[1 - at]);
            if (_program.IsInteger[side >> 1] || !_program.IsInteger[other >> 1] || IntegerTolerances.IsHuge(limit / weights[at]))
                continue;
            double factor = weights[1 - at] / weights[at];
            AddVariableBound(side ^ 1, new VariableBound(other >> 1, (other & 1) == 0 ? -factor : factor, limit / weights[at]));
        }
    }

    /// <summary>The heaviest binaries of an inequality form a clique as far down as any two of them overfill it.</summary>
    private void ReadClique(ReadOnlySpan<int> sides, ReadOnlySpan<double> weights, double slack)
    {
        double size = Math.Abs(slack), heaviest = 0, second = 0;
        for (int at = 0; at < sides.Length; at++)
        {
            int column = sides[at] >> 1;
            double limit = (sides[at] & 1) == 0 ? -_program.Lower[column] : _program.Upper[column];
            slack += weights[at] * limit;
            size += Math.Abs(weights[at] * limit);
            if (_program.IsBinary(column) && weights[at] > second)
                (heaviest, second) = (Math.Max(heaviest, weights[at]), Math.Min(heaviest, weights[at]));
        }

        slack += IntegerTolerances.Propagation + (IntegerTolerances.Rounding * size);
        if (second == 0 || !(heaviest + second > slack))
            return;
        List<int> clique = [];
        double lightest = double.PositiveInfinity;
        int extra = -1;
        for (int at = 0; at < sides.Length; at++)
        {
            if (!_program.IsBinary(sides[at] >> 1))
                continue;
            if (2 * weights[at] > slack)
            {
                clique.Add(sides[at] ^ 1);
                lightest = Math.Min(lightest, weights[at]);
            }
            else if (extra < 0 || weights[at] > weights[extra])
            {
                extra = at;
            }
        }

        if (extra >= 0 && weights[extra] + lightest > slack)
            clique.Add(sides[extra] ^ 1);
        Cliques.Add([.. clique]);
    }
}
