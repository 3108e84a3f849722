namespace EffOpt.Classics.Tests.Whole;

/// <summary>A sudoku, with a number in each cell. The clues are a pattern with cells rubbed out.</summary>
public partial class Sudoku
{
    private static readonly string[] Clues =
        [".2..5..8.", "4..7..1..", "..9..3..6", "2...6...1", ".6.8.1.3.", "8...3...7", "3..6..9..", "..8..2..5", ".1..4..7."];

    [Variable(Min = 1, Max = 9)] public int[,] Cell { get; } = new int[9, 9];

    [Objective(Sense.Maximize)] public int Corner => Cell[0, 0];

    private static IEnumerable<int> Nine => Enumerable.Range(0, 9);

    [Constraint]
    private IEnumerable<bool> Given =>
        from row in Nine from column in Nine where char.IsDigit(Clues[row][column]) select Cell[row, column] == Clues[row][column] - '0';

    [Constraint] private IEnumerable<bool> Rows => Nine.Select(row => AllDifferent(Nine.Select(column => Cell[row, column])));

    [Constraint] private IEnumerable<bool> Columns => Nine.Select(column => AllDifferent(Nine.Select(row => Cell[row, column])));

    [Constraint]
    private IEnumerable<bool> Boxes =>
        Nine.Select(box => AllDifferent(Nine.Select(at => Cell[(box / 3 * 3) + (at / 3), (box % 3 * 3) + (at % 3)])));

    private static bool AllDifferent(IEnumerable<int> cells) => cells.Distinct().Count() == cells.Count();
}
