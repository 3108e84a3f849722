namespace EffOpt.Answers;

/// <summary>What the plans of one frontier share. They are rebuilt one at a time, under its lock.</summary>
internal class PlanWorkshop(Problem problem)
{
    public Problem Problem => problem;

    /// <summary>Keeps the numbers that were last read from being collected.</summary>
    public double[]? LastRead { get; set; }
}
