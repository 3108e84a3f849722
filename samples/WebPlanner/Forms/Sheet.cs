using System.Text.RegularExpressions;

namespace WebPlanner.Forms;

/// <summary>A list of rows in the form, whose fields are named like <c>plants[2].price</c>. The first column names the row.</summary>
public sealed partial class Sheet(string noun, IReadOnlyList<Column> columns, IReadOnlyList<string> newRow)
{
    public const int MostRows = 24;
    private const int MostRowsEchoed = 200;

    private readonly List<string[]> _rows = [];
    private int _rowsNotEchoed;

    public string Noun => noun;

    public string Key => $"{noun}s";

    public IReadOnlyList<Column> Columns => columns;

    public int Count => _rows.Count + _rowsNotEchoed;

    public IEnumerable<IReadOnlyList<Field>> Rows => Enumerable.Range(0, _rows.Count).Select(FieldsOf);

    public IEnumerable<FormError> Errors => Count is < 1 or > MostRows
        ? [new(Key, $"There must be from 1 to {MostRows} {Key}, not {Count:N0}.")]
        : Rows.SelectMany(fields => fields).Select(input => input.Error).OfType<FormError>();

    public void Add(params string[] texts) => _rows.Add(texts);

    /// <summary>Takes the posted rows, and adds or removes one if its button was pressed.</summary>
    public void Read(IFormCollection form)
    {
        List<string> posted = [.. form.Keys
            .Select(key => RowOfField().Match(key))
            .Where(match => match.Groups["sheet"].Value == Key)
            .Select(match => match.Value)
            .Distinct()
            .Where(row => row != form["remove"])];
        _rowsNotEchoed = Math.Max(0, posted.Count - MostRowsEchoed);
        foreach (string row in posted.Take(MostRowsEchoed))
            Add([.. columns.Select(column => form[$"{row}.{column.Key}"].ToString())]);
        if (form["add"] == Key)
            Add([$"New {noun}", .. newRow]);
    }

    public string NameOf(int row) => columns[0].Check(_rows[row][0]) is null ? _rows[row][0].Trim() : $"{noun} {row + 1}";

    private List<Field> FieldsOf(int row)
    {
        List<Field> fields = [];
        foreach ((Column column, string text) in columns.Zip(_rows[row]))
        {
            Field? ceiling = fields.Find(other => other.Column.Key == (column as NumberColumn)?.NotAbove);
            fields.Add(new($"{Key}[{row}].{column.Key}", $"{column.Label} of {NameOf(row)}", column, text) { Ceiling = ceiling });
        }

        return fields;
    }

    [GeneratedRegex(@"^(?<sheet>[a-z]+)\[[0-9]+\]")]
    private static partial Regex RowOfField();
}
