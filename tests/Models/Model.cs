using System.Globalization;

namespace EffOpt.TestModels;

/// <summary>The limits of a variable or a row.</summary>
internal readonly record struct Limits(double Min, double Max)
{
    public const double Inf = double.PositiveInfinity;

    public static Limits Free => new(-Inf, Inf);

    public static Limits AtLeast(double min) => new(min, Inf);

    public static Limits AtMost(double max) => new(-Inf, max);

    public static Limits Exactly(double value) => new(value, value);

    public Limits Plus(double shift) => new(Min + shift, Max + shift);

    public Limits Times(double factor) => factor > 0 ? new(Min * factor, Max * factor) : new(Max * factor, Min * factor);
}

/// <summary>A constraint, by its nonzeros.</summary>
internal sealed record Row(int[] Variables, double[] Coefficients, Limits Limits)
{
    public Row(double[] dense, Limits limits)
        : this([.. Enumerable.Range(0, dense.Length).Where(column => dense[column] != 0)], [.. dense.Where(value => value != 0)], limits)
    {
    }

    public double At(IReadOnlyList<double> values) => Terms(values).Sum();

    public IEnumerable<double> Terms(IReadOnlyList<double> values) => Variables.Select((column, term) => Coefficients[term] * values[column]);

    public double[] ToDense(int columns)
    {
        var dense = new double[columns];
        foreach (var (column, coefficient) in Variables.Zip(Coefficients))
            dense[column] = coefficient;
        return dense;
    }

    public Row Times(double factor) => new(Variables, [.. Coefficients.Select(value => value * factor)], Limits.Times(factor));
}

/// <summary>A criterion or a preference.</summary>
internal sealed record Goal(Sense Sense, double[] Coefficients, double Constant = 0)
{
    public double Tolerance { get; init; }

    /// <summary>The factor that turns the goal into one to maximise.</summary>
    public int Sign => Sense == Sense.Maximize ? 1 : -1;

    public static Goal Max(double[] coefficients, double constant = 0) => new(Sense.Maximize, coefficients, constant);

    public static Goal Min(double[] coefficients, double constant = 0) => new(Sense.Minimize, coefficients, constant);

    public double At(IReadOnlyList<double> values) => Constant + RateAlong(values);

    public double RateAlong(IReadOnlyList<double> direction) => Coefficients.Select((value, column) => value * direction[column]).Sum();

    /// <summary>The same goal in other units. A negative factor flips the sense along with the signs.</summary>
    public Goal Times(double factor) => new(
        factor * Sign > 0 ? Sense.Maximize : Sense.Minimize, [.. Coefficients.Select(value => value * factor)], Constant * factor);
}

/// <summary>A problem as plain data, from which tests and benchmarks derive others with <c>with</c>.</summary>
internal sealed record Model(Limits[] Variables, Row[] Rows, Goal[] Criteria, Goal? Preference = null)
{
    public string Name { get; init; } = "model";

    /// <summary>The goal whose value a solution reports.</summary>
    public Goal Decider => Preference ?? Criteria[0];

    public int Nonzeros => Rows.Sum(row => row.Variables.Length);

    public static Model From(Problem problem)
    {
        static Goal ToGoal(ProblemObjective objective) => new(objective.Sense, objective.Coefficients.ToArray(), objective.Constant);
        return new(
            [.. problem.Variables.Select(variable => new Limits(variable.Min, variable.Max))],
            [.. problem.Constraints.Select(row => new Row(row.Variables.ToArray(), row.Coefficients.ToArray(), new(row.Min, row.Max)))],
            [.. problem.Criteria.Select(ToGoal)],
            problem.Preference is { } preference ? ToGoal(preference) : null)
        { Name = problem.Name };
    }

    /// <summary>The position of a variable or a row, from the name that <see cref="ToProblem"/> gives it.</summary>
    public static int PositionOf(string name) => int.Parse(name[1..], CultureInfo.InvariantCulture) - 1;

    /// <summary>The variables are named x1, x2 and so on, and the rows r1, r2 and so on.</summary>
    public Problem ToProblem(bool isWhole = false)
    {
        var builder = new ProblemBuilder(Name);
        Func<string?, double, double, int> add = isWhole ? builder.AddIntegerVariable : builder.AddVariable;
        int[] all = [.. Variables.Select(limits => add(null, limits.Min, limits.Max))];
        foreach (Row row in Rows)
            builder.AddConstraint(null, row.Variables, row.Coefficients, row.Limits.Min, row.Limits.Max);
        foreach (var (index, criterion) in Criteria.Index())
        {
            builder.AddCriterion($"C{index + 1}", criterion.Sense, all, criterion.Coefficients, criterion.Constant);
            builder.SetRelativeTolerance(index, criterion.Tolerance);
        }

        if (Preference is not null)
            builder.SetPreference("D", Preference.Sense, all, Preference.Coefficients, Preference.Constant);
        return builder.Build();
    }

    /// <summary>The plain linear program with these rows and bounds.</summary>
    public Model Optimizing(Goal goal, Goal? tieBreaker = null) => this with { Criteria = [goal], Preference = tieBreaker };

    /// <summary>Adds criteria up to that count. Each has the first one's coefficients in another order.</summary>
    public Model WithMoreCriteria(int count)
    {
        var random = new Random(count);
        Goal Another(int index) => Criteria[0] with { Coefficients = [.. Criteria[0].Coefficients.OrderBy(_ => random.Next())] };
        return this with { Criteria = [.. Criteria, .. Enumerable.Range(0, count - Criteria.Length).Select(Another)] };
    }

    public Model WithGoals(Func<Goal, Goal> change) =>
        this with { Criteria = [.. Criteria.Select(change)], Preference = Preference is null ? null : change(Preference) };

    /// <summary>A weighted sum, to be maximised, of the criteria each turned to its improving direction.</summary>
    public Goal Blend(params IReadOnlyList<double> weights)
    {
        double Sum(Func<Goal, double> part) => Criteria.Select((criterion, index) => weights[index] * criterion.Sign * part(criterion)).Sum();
        return Goal.Max([.. Variables.Select((_, column) => Sum(goal => goal.Coefficients[column]))], Sum(goal => goal.Constant));
    }

    /// <summary>What a conflict claims to be infeasible: some of the rows, and the bounds of some of the variables.</summary>
    public Model Keeping(IEnumerable<int> rows, IReadOnlySet<int> boundedVariables) => new(
        [.. Variables.Select((limits, column) => boundedVariables.Contains(column) ? limits : Limits.Free)],
        [.. rows.Select(row => Rows[row])],
        [Goal.Min(new double[Variables.Length])]);
}
