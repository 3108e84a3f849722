namespace EffOpt.Benchmarks.Formulations;

internal sealed partial class Nurse(int[,] dislike)
{
    public const int Early = 0, Night = 2, Shifts = 3, Contracted = 8, Overtime = 12, MostInARow = 4;

    public int[,] Dislike => dislike;

    [Variable] public bool[,] Works { get; } = new bool[dislike.GetLength(0), Shifts];

    public int Cost =>
        (from day in Days from shift in Enumerable.Range(0, Shifts) where Works[day, shift] select dislike[day, shift]).Sum()
        + (Overtime * Math.Max(0, Days.Sum(ShiftsOn) - Contracted));

    private IEnumerable<int> Days => Enumerable.Range(0, Works.GetLength(0));

    [Constraint] private IEnumerable<bool> OneShift => Days.Select(day => ShiftsOn(day) <= 1);

    [Constraint] private IEnumerable<bool> Sleep => Days.Skip(1).Select(day => !(Works[day - 1, Night] && Works[day, Early]));

    [Constraint]
    private IEnumerable<bool> Rest =>
        Days.Skip(MostInARow).Select(day => Days.Skip(day - MostInARow).Take(MostInARow + 1).Sum(ShiftsOn) <= MostInARow);

    [Constraint]
    private IEnumerable<bool> NightsInPairs =>
        Days.Skip(2).Select(day => !Works[day - 1, Night] || Works[day - 2, Night] || Works[day, Night]);

    private int ShiftsOn(int day) => Enumerable.Range(0, Shifts).Count(shift => Works[day, shift]);
}

/// <summary>Nurse rostering, with three shifts a day, rules of rest and overtime.</summary>
internal sealed partial class Roster : IHasTextbookForm
{
    private readonly int[][] _needed;

    public Roster(Random random, int nurses, int days)
    {
        _needed = [.. Enumerable.Range(0, days).Select(_ => new[] { random.Next(3, 5), random.Next(2, 5), 2 })];
        Nurses = [.. Enumerable.Range(0, nurses).Select(_ => new Nurse(new int[days, Nurse.Shifts]))];
        foreach (Nurse nurse in Nurses)
        {
            for (int cell = 0; cell < nurse.Dislike.Length; cell++)
                nurse.Dislike[cell / Nurse.Shifts, cell % Nurse.Shifts] = random.Next(1, 20);
        }
    }

    [Variable] public Nurse[] Nurses { get; }

    [Objective(Sense.Minimize)] public int Cost => Nurses.Sum(nurse => nurse.Cost);

    [Constraint]
    private IEnumerable<bool> Cover =>
        _needed.SelectMany((needs, day) => needs.Select((need, shift) => Nurses.Count(nurse => nurse.Works[day, shift]) >= need));

    public Problem Textbook()
    {
        var builder = new ProblemBuilder();
        void AtMost(int limit, params int[] columns) => builder.AddConstraint(null, columns, [.. columns.Select(_ => 1.0)], max: limit);
        int[][][] works =
            [.. Nurses.Select(_ => _needed.Select(needs => needs.Select(_ => builder.AddIntegerVariable(max: 1)).ToArray()).ToArray())];
        int[] overtime = [.. Nurses.Select(_ => builder.AddIntegerVariable())];
        for (int day = 0; day < _needed.Length; day++)
        {
            for (int shift = 0; shift < Nurse.Shifts; shift++)
                builder.AddConstraint(
                    null, [.. works.Select(own => own[day][shift])], [.. works.Select(_ => 1.0)], min: _needed[day][shift]);
        }
        foreach (var (own, extra) in works.Zip(overtime))
        {
            for (int day = 0; day < own.Length; day++)
            {
                AtMost(1, own[day]);
                if (day >= 1)
                    AtMost(1, own[day - 1][Nurse.Night], own[day][Nurse.Early]);
                if (day >= 2)
                    builder.AddConstraint(
                        null, [own[day - 1][Nurse.Night], own[day - 2][Nurse.Night], own[day][Nurse.Night]], [1, -1, -1], max: 0);
                if (day >= Nurse.MostInARow)
                    AtMost(Nurse.MostInARow, [.. own[(day - Nurse.MostInARow)..(day + 1)].SelectMany(shifts => shifts)]);
            }
            int[] all = [.. own.SelectMany(shifts => shifts)];
            builder.AddConstraint(null, [extra, .. all], [-1, .. all.Select(_ => 1.0)], max: Nurse.Contracted);
        }
        builder.AddCriterion(
            "Cost",
            Sense.Minimize,
            [.. works.SelectMany(own => own.SelectMany(shifts => shifts)), .. overtime],
            [.. Nurses.SelectMany(nurse => nurse.Dislike.Cast<int>()), .. overtime.Select(_ => Nurse.Overtime)]);
        return builder.Build();
    }
}
