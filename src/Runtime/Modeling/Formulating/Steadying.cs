using EffOpt.Modeling.Logic;
using EffOpt.Problems;

namespace EffOpt.Modeling.Formulating;

/// <summary>Moves a plan that lies on the limit of a choice to the side that includes the limit.</summary>
/// <remarks>A plan may pay no fee on <c>x &gt; 5</c> with x at 5.000000000000001, where the user's own code would charge it.</remarks>
internal static class Steadying
{
    // Above the rounding of a sum and of a decimal's fifteen digits, and far below what a plan is accurate to.
    private const double Step = 1e-13;

    // Moving for one limit may disturb another.
    private const int Rounds = 3;

    public static double[] Of(Definitions definitions, LinearProgram stated, ReadOnlySpan<double> plan)
    {
        double[] point = definitions.Evaluate(plan);
        Comparison[] reached = [.. definitions.OnLimit(point).Select(column => (Comparison)definitions[column]!)];
        bool IsFree(int column) => column < definitions.Variables && !definitions.IsWhole(column);
        void Move(int column, double value) => point[column] = Math.Clamp(value, stated.ColumnLower[column], stated.ColumnUpper[column]);
        foreach (int column in reached.SelectMany(test => test.Sum.Columns).Where(IsFree))
            Move(column, Numbers.WithoutDust(point[column]));

        for (int round = 0; round < Rounds && reached.Length > 0; round++)
        {
            point = definitions.Evaluate(point);
            foreach (Comparison test in reached.Where(test => !IsExact(test, point)))
            {
                double sign = double.IsFinite(test.Limits.Max) ? 1 : -1;
                double excess = (sign * (test.Sum.At(point, out double size) - test.Limit)) + (Step * size);
                (int Column, double Slope)[] movable = [.. test.Sum.Columns.Zip(test.Sum.Values, (column, value) => (column, sign * value))
                    .Where(term => IsFree(term.column) && point[term.column] != stated.ColumnLower[term.column]
                        && point[term.column] != stated.ColumnUpper[term.column])];
                double length = movable.Sum(term => term.Slope * term.Slope);
                foreach (var (column, slope) in excess > 0 ? movable : [])
                    Move(column, point[column] - (excess * slope / length));
            }
        }
        return point[..definitions.Variables];
    }

    // One variable beside its limit, or whole numbers throughout, leave nothing to round.
    private static bool IsExact(Comparison test, double[] point) => test.Sum.At(point, out _) == test.Limit
        && (test.Sum.Count == 1 || test.Sum.Values.Concat(test.Sum.Columns.Select(column => point[column])).All(double.IsInteger));
}
