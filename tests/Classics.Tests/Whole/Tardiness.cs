namespace EffOpt.Classics.Tests.Whole;

/// <summary>
/// Start times on one machine, with a penalty for each hour late and a fee for being late at all. The figures are made up.
/// </summary>
public partial class Tardiness
{
    private readonly (int Hours, int Due, decimal Penalty)[] _jobs = [(3, 4, 2m), (2, 3, 4.5m), (4, 6, 3m), (1, 5, 1m)];

    [Variable(Max = 9)] public int[] Start { get; } = new int[4];

    [Objective(Sense.Minimize)] public decimal Penalties => Enumerable.Range(0, _jobs.Length).Sum(Penalty);

    [Constraint]
    private bool OneAtATime()
    {
        bool isClear = true;
        for (int job = 0; job < _jobs.Length; job++)
        {
            for (int other = job + 1; other < _jobs.Length; other++)
                isClear &= Start[job] + _jobs[job].Hours <= Start[other] || Start[other] + _jobs[other].Hours <= Start[job];
        }
        return isClear;
    }

    private decimal Penalty(int job)
    {
        var (hours, due, rate) = _jobs[job];
        int late = Start[job] + hours - due;
        decimal penalty;
        if (late <= 0)
            penalty = 0;
        else if (late < 3)
            penalty = 5 + (rate * late);
        else
            penalty = 12 + (rate * late);
        return penalty;
    }
}
