namespace EffOpt.Answers;

/// <summary>What the plans of one frontier share. They are rebuilt one at a time, under its lock.</summary>
internal class PlanWorkshop(Problem problem)
{
    public Problem Problem => problem;

    /// <summary>Keeps the numbers that were last read from being collected.</summary>
    public double[]? LastRead { get; set; }

    public ArithmeticException Failure() => new(
        $"Rounding keeps this plan on the frontier of '{problem.Name}' from being confirmed. "
        + "Choose units that bring the model's numbers nearer to one another, and leave out limits that stand for no limit.");
}
