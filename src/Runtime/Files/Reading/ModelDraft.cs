using System.Runtime.CompilerServices;
using EffOpt.Files.Text;
using EffOpt.Kernels;

namespace EffOpt.Files.Reading;

/// <summary>What a reader has found so far. The limits, and the rules that every format shares, are kept here.</summary>
internal sealed class ModelDraft(LineReader lines, ProblemFileOptions options)
{
    // Each objective costs a few objects, and no real file comes near this.
    private const int MaxObjectives = 100_000;

    // The names of the rows, and those of the columns, may fill this part of the size limit, or the least room if that is more.
    private const int BytesForEachNameCharacter = 16, LeastNameRoom = 1 << 26, MostNameRoom = 1 << 29;

    private readonly HashSet<string> _noticed = [];

    public required string Title { get; set; }

    public Sense Sense { get; set; }

    /// <summary>Whether a coefficient that is given twice is their sum. Otherwise it is refused.</summary>
    public bool RepeatsAddUp { get; set; }

    /// <summary>What an objective with no name is called, before its number.</summary>
    public string ObjectivePrefix { get; set; } = "obj";

    public NameTable RowNames { get; } = new();

    public NameTable ColumnNames { get; } = new();

    public ChunkedList<DraftRow> Rows { get; } = new();

    public ChunkedList<DraftColumn> Columns { get; } = new();

    public HashSet<int> IntegerColumns { get; } = [];

    public ChunkedList<DraftEntry> Entries { get; } = new();

    public List<DraftObjective> Objectives { get; } = [];

    public void AllowRows(long count)
    {
        if (count > options.MaxRows)
            throw lines.Refuse(Wording.PastLimit("rows", options.MaxRows, "--max-rows", nameof(options.MaxRows)));
    }

    public void AllowColumns(long count)
    {
        if (count > options.MaxColumns)
            throw lines.Refuse(Wording.PastLimit("columns", options.MaxColumns, "--max-columns", nameof(options.MaxColumns)));
    }

    public void AllowObjectives(long count)
    {
        if (count > MaxObjectives)
            throw lines.Refuse($"The file has more than {Wording.Count(MaxObjectives)} objectives, which is the limit.");
    }

    /// <summary>Adds a row with no limits yet. Its name is new, or empty.</summary>
    public int AddRow(ReadOnlySpan<char> name)
    {
        AllowRows(Rows.Count + 1L);
        Rows.Add(new(double.NegativeInfinity, double.PositiveInfinity));
        return AddName(RowNames, name);
    }

    public DraftObjective AddObjective(ReadOnlySpan<char> name)
    {
        AllowObjectives(Objectives.Count + 1);
        var objective = new DraftObjective(AddRow(name));
        Rows[objective.Row].Objective = Objectives.Count;
        Objectives.Add(objective);
        return objective;
    }

    /// <summary>Adds a column with no bounds yet. Its name is new, or empty.</summary>
    public int AddColumn(ReadOnlySpan<char> name)
    {
        AllowColumns(Columns.Count + 1L);
        Columns.Add(new(double.NaN, double.NaN));
        return AddName(ColumnNames, name);
    }

    public int FindOrAddColumn(ReadOnlySpan<char> name) => ColumnNames.Find(name) is >= 0 and var column ? column : AddColumn(name);

    [MethodImpl(HotLoop.Optimized)]
    public void AddEntry(int row, int column, double value)
    {
        if (Entries.Count == options.MaxNonzeros)
            throw lines.Refuse(Wording.PastLimit("nonzeros", options.MaxNonzeros, "--max-nonzeros", nameof(options.MaxNonzeros)));
        Entries.Add(new(row, column, value, lines.Number));
    }

    /// <summary>Passes a lower limit on, unless it is one that no number meets.</summary>
    public double AsLower(double limit) => limit < double.PositiveInfinity ? limit : throw lines.Refuse("A lower limit cannot be +infinity (1e30 or more).");

    /// <summary>Passes an upper limit on, unless it is one that no number meets.</summary>
    public double AsUpper(double limit) => limit > double.NegativeInfinity ? limit : throw lines.Refuse("An upper limit cannot be -infinity (-1e30 or less).");

    public void MarkInteger(int column)
    {
        if (options.Relax)
            Notice("Integer variables are read as continuous.");
        else
            IntegerColumns.Add(column);
    }

    public void Weigh(DraftObjective objective, double weight)
    {
        objective.IsFlipped = weight < 0;
        NoticeWeights();
    }

    public void NoticeWeights() => Notice("The objectives' priorities, weights and tolerances are ignored, except that a negative weight flips the sense.");

    public void NoticeUnused(ReadOnlySpan<char> name) => NoticeOnce(
        "unused",
        $"{Wording.Quote(name)} is in no objective and no constraint. Is it misspelt? Any others like it are not listed.");

    /// <summary>Tells the user, once for each <paramref name="message"/>.</summary>
    public void Notice(string message) => NoticeOnce(message, message);

    /// <summary>Tells the user, once for each <paramref name="kind"/> of message.</summary>
    public void NoticeOnce(string kind, string message)
    {
        if (_noticed.Add(kind))
            options.OnNotice?.Invoke(message);
    }

    public string ColumnName(int column) => ColumnNames.NameOr(column, "x", column);

    public FileContents Finish()
    {
        if (Objectives.Count == 0)
        {
            AddObjective([]);
            Notice("The file has no objective, so every feasible plan is optimal.");
        }

        SettleBounds();
        return new DraftAssembler(this).Assemble();
    }

    private int AddName(NameTable names, ReadOnlySpan<char> name)
    {
        long room = Math.Clamp(options.MaxBytes / BytesForEachNameCharacter, LeastNameRoom, MostNameRoom);
        return (long)names.TextLength + name.Length <= room
            ? names.Add(name)
            : throw lines.Refuse(Wording.PastLimit("characters in its names", room, "--max-bytes", nameof(options.MaxBytes)));
    }

    private void SettleBounds()
    {
        List<int> opened = [];
        for (int column = 0; column < Columns.Count; column++)
        {
            ref var bounds = ref Columns[column];
            if (double.IsNaN(bounds.Upper))
                bounds.Upper = double.PositiveInfinity;
            if (!double.IsNaN(bounds.Lower))
                continue;
            bounds.Lower = bounds.Upper < 0 ? double.NegativeInfinity : 0;
            if (bounds.Upper < 0)
                opened.Add(column);
        }

        if (opened.Count > 0)
            Notice($"A negative upper bound with no lower bound makes the lower bound -infinity: {Wording.List(opened.Select(ColumnName), opened.Count)}.");
    }
}
