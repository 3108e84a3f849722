namespace EffOpt.Classics.Tests.Whole;

public partial class Nurse(string name, decimal wage, params DayOfWeek[] away)
{
    public string Name => name;

    [Variable] public Dictionary<DayOfWeek, bool> Works { get; } = NurseRoster.Days.ToDictionary(day => day, _ => false);

    public int Shifts => Works.Values.Count(works => works);

    public decimal Pay => (wage * Shifts) + (0.5m * wage * Math.Max(0, Shifts - 2));

    [Constraint] private bool Leave => !away.Any(day => Works[day]);

    [Constraint] private bool Rest => Works.ContainsValue(false);
}

/// <summary>Who works on which day, with overtime and a fair spread. The figures are made up.</summary>
public partial class NurseRoster
{
    public static readonly DayOfWeek[] Days = [DayOfWeek.Monday, DayOfWeek.Tuesday, DayOfWeek.Wednesday, DayOfWeek.Thursday];

    [Variable] public List<Nurse> Nurses { get; } = [new("A", 180m), new("B", 205.5m, DayOfWeek.Monday), new("C", 260m)];

    [Objective(Sense.Minimize)] public decimal Wages => Nurses.Sum(nurse => nurse.Pay);

    [Constraint]
    private IEnumerable<(DayOfWeek, bool)> Cover =>
        from day in Days
        let onDuty = Nurses.Count(nurse => nurse.Works[day])
        select (day, onDuty >= (day == DayOfWeek.Thursday ? 1 : 2));

    [Constraint] private bool Fair => Nurses.Max(nurse => nurse.Shifts) - Nurses.Min(nurse => nurse.Shifts) <= 1;
}
