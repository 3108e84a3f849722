namespace EffOpt.Classics.Tests.Whole;

public partial class Operation(int machine, int hours)
{
    public int Machine => machine;

    public int Hours => hours;

    [Variable(Max = 30)] public int Start { get; set; }

    public int End => Start + hours;

    public bool Overlaps(Operation other) => Start < other.End && other.Start < End;
}

/// <summary>Three jobs, each a chain of operations on shared machines. The figures are made up.</summary>
public partial class JobShop
{
    [Variable]
    public Operation[][] Jobs { get; } =
        [[new(0, 4), new(1, 3), new(2, 2)], [new(1, 2), new(0, 5), new(2, 3)], [new(2, 4), new(1, 4), new(0, 2)]];

    [Objective(Sense.Minimize)] public int Makespan => Jobs.Max(job => job[^1].End);

    [Constraint] private bool InOrder => Jobs.All(job => job.Zip(job.Skip(1)).All(pair => pair.First.End <= pair.Second.Start));

    [Constraint]
    private IEnumerable<bool> OneAtATime =>
        from first in Jobs.SelectMany(job => job)
        from second in Jobs.SelectMany(job => job).TakeWhile(other => other != first)
        where first.Machine == second.Machine
        select !first.Overlaps(second);
}
