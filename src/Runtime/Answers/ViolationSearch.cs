using EffOpt.Problems;

namespace EffOpt.Answers;

/// <summary>Holds values against a program as its user stated it.</summary>
/// <param name="program">The user's rows, over the variables and then a column for each kink or condition.</param>
/// <param name="names">Their names.</param>
/// <param name="variables">How many of the columns are the user's.</param>
/// <param name="isCondition">Whether a row is a condition that holds or fails, and no limit on a sum.</param>
internal sealed class ViolationSearch(LinearProgram program, ProblemNames names, int variables, Func<int, bool> isCondition)
{
    // What a solved plan may miss a row by, so that it passes.
    private const double Tolerance = 1e-6, RelativeTolerance = 1e-9;

    public static IReadOnlyList<Violation> In(Problem problem, IReadOnlyList<double> values)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(values);
        int variables = problem.OwnSize.Variables;
        if (values.Count != variables)
        {
            throw new ArgumentException(
                FormattableString.Invariant($"'{problem.Name}' has {variables:N0} variables, and {values.Count:N0} values were given."),
                nameof(values));
        }

        return problem.Names.Helpers is { } helpers
            ? new ViolationSearch(helpers.Stated, problem.Names, variables, helpers.IsCondition).At(helpers.Evaluate([.. values]))
            : new ViolationSearch(problem.Program, problem.Names, variables, static _ => false).At([.. values]);
    }

    /// <summary>The constraints that a value for each column breaks, in order, and then the variables.</summary>
    public IReadOnlyList<Violation> At(double[] point) =>
    [
        .. Enumerable.Range(0, program.Rows).Select(row => OfRow(row, point))
            .Concat(Enumerable.Range(0, variables).Select(column => OfColumn(column, point[column])))
            .OfType<Violation>(),
    ];

    private static double? Passed(double value, double size, double lower, double upper)
    {
        double allowance = double.IsFinite(size) ? Tolerance + (RelativeTolerance * size) : 0;
        if (value >= lower - allowance && value <= upper + allowance)
            return null;
        return value > upper || double.IsInfinity(lower) ? upper : lower;
    }

    private Violation? OfRow(int row, double[] point)
    {
        double activity = program.Activity(row, point, out double size);
        if (Passed(activity, size, program.RowLower[row], program.RowUpper[row]) is not { } limit)
            return null;
        return isCondition(row)
            ? new(names.Row(row), ViolationKind.Condition, 0, 1)
            : new(names.Row(row), ViolationKind.Constraint, activity, limit);
    }

    private Violation? OfColumn(int column, double value)
    {
        double lower = program.ColumnLower[column], upper = program.ColumnUpper[column];
        if ((Passed(value, Math.Abs(value), lower, upper) ?? (double.IsFinite(value) ? null : value > 0 ? upper : lower)) is { } bound)
            return new(names.Column(column), ViolationKind.Bound, value, bound);
        return program.HasIntegers && program.IntegerColumns[column] && Math.Abs(value - Math.Round(value)) > Tolerance
            ? new(names.Column(column), ViolationKind.WholeNumber, value, Math.Round(value))
            : null;
    }
}
