namespace EffOpt.Classics.Tests.Whole;

/// <summary>Five queens that do not attack one another, as near the diagonal as they can be.</summary>
public partial class Queens
{
    [Variable(Max = 4)] public List<int> Column { get; } = [0, 0, 0, 0, 0];

    [Objective(Sense.Minimize)] public int Drift => Column.Select((column, row) => column - row).Sum(Math.Abs);

    [Constraint]
    private bool Peace()
    {
        for (int row = 0; row < Column.Count; row++)
        {
            for (int other = 0; other < row; other++)
            {
                if (Column[row] == Column[other] || Math.Abs(Column[row] - Column[other]) == row - other)
                    return false;
            }
        }
        return true;
    }
}
