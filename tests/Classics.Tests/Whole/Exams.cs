namespace EffOpt.Classics.Tests.Whole;

/// <summary>Sittings for exams, so that no pupil has two at once. The figures are made up.</summary>
public partial class Exams
{
    private readonly string[][] _pupils = [["art", "maths"], ["maths", "physics", "french"], ["french", "art"], ["latin", "physics"]];

    [Variable(Min = 1, Max = 5)]
    public Dictionary<string, int> Sitting { get; } = new() { ["art"] = 1, ["maths"] = 1, ["physics"] = 1, ["french"] = 1, ["latin"] = 1 };

    [Objective(Sense.Minimize)] public int Last => Sitting.Values.Max();

    [Constraint]
    private IEnumerable<bool> NoClash =>
        from exams in _pupils from first in exams from second in exams where first != second select Sitting[first] != Sitting[second];

    [Constraint] private bool TwoHalls => Sitting.GroupBy(exam => exam.Value).All(together => together.Count() <= 2);

    [Constraint] private bool Examiner => Sitting["latin"] is 1 or 4 && new[] { 2, 4, 5 }.Contains(Sitting["art"]);
}
