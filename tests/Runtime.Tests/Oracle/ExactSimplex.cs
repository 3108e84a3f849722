namespace EffOpt.Tests.Oracle;

/// <summary>The textbook simplex method in exact fractions, with Bland's rule, for programs of a few rows.</summary>
internal static class ExactSimplex
{
    /// <summary>The most that the costs come to over mixes of the columns, by shares of 0 or more, that add up to the target.</summary>
    public static (SolveStatus Status, Rational Value) Maximize(
        IReadOnlyList<(Rational[] Entries, Rational Cost)> columns, Rational[] target)
    {
        int rows = target.Length, real = columns.Count;
        Rational[][] tableau =
        [
            .. target.Select((limit, row) => (Rational[])
            [
                .. columns.Select(column => limit.Sign < 0 ? -column.Entries[row] : column.Entries[row]),
                limit.Sign < 0 ? -limit : limit,
            ]),
            [.. columns.Select(column => column.Cost), 0],
        ];
        Rational[] missing =
            [.. Enumerable.Range(0, real + 1).Select(at => tableau[..rows].Aggregate((Rational)0, (sum, row) => sum + row[at]))];
        tableau = [.. tableau, missing];

        // An artificial variable has no column, since it never comes back once it has left.
        int[] basic = [.. Enumerable.Range(-rows, rows)];
        Improve(tableau, basic, rows + 1);
        if (tableau[rows + 1][real].Sign != 0)
            return (SolveStatus.Infeasible, 0);
        for (int row = 0; row < rows; row++)
        {
            if (basic[row] < 0 && Array.FindIndex(tableau[row], entry => entry.Sign != 0) is >= 0 and int column)
                Pivot(tableau, basic, row, column);
        }

        return Improve(tableau, basic, rows) ? (SolveStatus.Optimal, -tableau[rows][real]) : (SolveStatus.Unbounded, 0);
    }

    private static bool Improve(Rational[][] tableau, int[] basic, int costRow)
    {
        while (Array.FindIndex(tableau[costRow][..^1], cost => cost.Sign > 0) is >= 0 and int column)
        {
            int[] blockers = [.. Enumerable.Range(0, basic.Length).Where(row => tableau[row][column].Sign > 0)];
            if (blockers.Length == 0)
                return false;
            Pivot(tableau, basic, blockers.MinBy(row => (tableau[row][^1] / tableau[row][column], basic[row])), column);
        }

        return true;
    }

    private static void Pivot(Rational[][] tableau, int[] basic, int row, int column)
    {
        Rational pivot = tableau[row][column];
        Rational[] source = tableau[row] = [.. tableau[row].Select(entry => entry / pivot)];
        foreach (Rational[] other in tableau.Where(other => other != source && other[column].Sign != 0))
        {
            Rational factor = other[column];
            for (int at = 0; at < other.Length; at++)
                other[at] = source[at].Sign == 0 ? other[at] : other[at] - (factor * source[at]);
        }

        basic[row] = column;
    }
}
