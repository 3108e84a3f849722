namespace EffOpt.TestModels;

/// <summary>A model with two criteria, whose first variables are integer.</summary>
internal sealed record MixedModel(Model Model, int Integers)
{
    public Problem ToProblem()
    {
        var builder = new ProblemBuilder(Model.Name);
        int[] columns = [.. Model.Variables.Select((limits, column) => column < Integers
            ? builder.AddIntegerVariable(null, limits.Min, limits.Max)
            : builder.AddVariable(null, limits.Min, limits.Max))];
        Array.ForEach(Model.Rows, row => builder.AddConstraint(null, row.Variables, row.Coefficients, row.Limits.Min, row.Limits.Max));
        for (int index = 0; index < Model.Criteria.Length; index++)
        {
            (Sense sense, double[] coefficients, double constant) = Model.Criteria[index];
            builder.AddCriterion($"C{index + 1}", sense, columns, coefficients, constant);
        }

        if (Model.Preference is { } liking)
            builder.SetPreference("D", liking.Sense, columns, liking.Coefficients, liking.Constant);
        return builder.Build();
    }

    /// <summary>Every choice of the integer variables within their bounds.</summary>
    public IEnumerable<double[]> Assignments() => Model.Variables[..Integers].Aggregate(
        (IEnumerable<double[]>)[[]],
        (starts, limits) => starts.SelectMany(start => Enumerable.Range((int)limits.Min, (int)(limits.Max - limits.Min) + 1)
            .Select(value => (double[])[.. start, value])));

    /// <summary>The continuous model that is left when the integer variables have a plan's values.</summary>
    public Model Fixing(IReadOnlyList<double> plan) =>
        Model with { Variables = [.. plan.Take(Integers).Select(Limits.Exactly), .. Model.Variables[Integers..]] };

    /// <summary>The model whose only criterion is one of these two, while the other is no worse than a limit.</summary>
    public MixedModel Limiting(int criterion, double limit)
    {
        Goal limited = Model.Criteria[criterion];
        double sum = limit - limited.Constant;
        var row = new Row(limited.Coefficients, limited.Sense == Sense.Maximize ? Limits.AtLeast(sum) : Limits.AtMost(sum));
        return this with { Model = Model.Optimizing(Model.Criteria[1 - criterion]) with { Rows = [.. Model.Rows, row] } };
    }
}
