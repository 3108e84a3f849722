using System.Globalization;

namespace EffOpt.Problems;

/// <summary>Names given one by one. A part with none is called by its position, from 1.</summary>
internal sealed class ListedNames(string title, string?[] columns, string?[] rows, string[] objectives, string?[]? units = null)
    : ProblemNames
{
    public override string Title => title;

    public override string Column(int index) => columns[index] ?? UnnamedColumn(index);

    public override string Row(int index) => rows[index] ?? UnnamedRow(index);

    public override string Objective(int index) => objectives[index];

    public override string? Unit(int objective) => units?[objective];

    public static string UnnamedColumn(int index) => string.Create(CultureInfo.InvariantCulture, $"x{index + 1}");

    public static string UnnamedRow(int index) => string.Create(CultureInfo.InvariantCulture, $"r{index + 1}");
}
