namespace EffOpt.Classics.Tests.Whole;

/// <summary>The weeks in which to service a press, which may not run for more than three in a row. The figures are made up.</summary>
public partial class Maintenance
{
    private readonly bool[] _history = [true, false, false];
    private readonly int[] _lostOutput = [7, 3, 9, 8, 2, 6, 9, 4, 5, 8];

    [Variable] public bool[] Serviced { get; } = new bool[10];

    [Objective(Sense.Minimize)] public int Loss => _lostOutput.Zip(Serviced, (loss, isDown) => isDown ? loss : 0).Sum();

    [Constraint]
    private bool NeverOverdue()
    {
        int running = 0, longest = 0;
        foreach (bool isServiced in _history.Concat(Serviced))
        {
            running = isServiced ? 0 : running + 1;
            longest = Math.Max(longest, running);
        }
        return longest <= 3;
    }
}
