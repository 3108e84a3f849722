using System.CommandLine;

namespace EffOpt.Cli.Commands;

/// <summary>The options of every command that reads a file.</summary>
internal sealed class ReadingOptions
{
    private static readonly ProblemFileOptions Defaults = new();

    private readonly Option<string[]?> _criteria = Values.Option<string[]>(
        "--criteria",
        "SPEC,SPEC",
        "The criteria. A SPEC is [max:|min:]NAME, an objective of the file. Default: the file's objectives less the preference.",
        "one to twelve names",
        text => Values.SplitNames(text) is { Length: <= 12 } names && !names.Contains("") ? names : null);

    private readonly Option<string?> _prefer = Values.Text("--prefer", "SPEC", "The objective that picks among the efficient plans.");

    private readonly Option<double[]?> _tolerances = Values.Option<double[]>(
        "--tolerances",
        "SHARE,SHARE",
        "With no preference, the share of its best value that each criterion may give up to later ones. Default: 0.",
        "shares, 0 or more, such as 0.02,0.05",
        text => Values.Numbers(text) is { } shares && shares.Min() >= 0 ? shares : null);

    private readonly Option<bool> _relax = new("--relax") { Description = "Read integer variables as continuous." };
    private readonly Option<long?> _maxBytes = Values.Count("--max-bytes", $"Refuse a larger file, once unpacked. Default: {Defaults.MaxBytes}.", long.MaxValue);
    private readonly Option<long?> _maxLineLength = Values.Count("--max-line-length", $"Refuse a longer line. Default: {Defaults.MaxLineLength}.");
    private readonly Option<long?> _maxRows = Values.Count("--max-rows", $"Refuse more rows. Default: {Defaults.MaxRows}.");
    private readonly Option<long?> _maxColumns = Values.Count("--max-columns", $"Refuse more columns. Default: {Defaults.MaxColumns}.");
    private readonly Option<long?> _maxNonzeros = Values.Count("--max-nonzeros", $"Refuse more coefficients. Default: {Defaults.MaxNonzeros}.");

    /// <summary>Only a solve takes the criteria in order of priority.</summary>
    public Option Tolerances => _tolerances;

    /// <summary>The options that choose what is read, then <paramref name="own"/>, then the limits, which few users need.</summary>
    public IEnumerable<Option> Around(params IEnumerable<Option> own) => [_criteria, _prefer, _relax, .. own, _maxBytes, _maxLineLength, _maxRows, _maxColumns, _maxNonzeros];

    public ProblemFileOptions From(ParseResult call, Action<string> onNotice) => new()
    {
        Criteria = call.GetValue(_criteria) ?? [],
        Preference = call.GetValue(_prefer),
        RelativeTolerances = call.GetValue(_tolerances) ?? [],
        Relax = call.GetValue(_relax),
        OnNotice = onNotice,
        MaxBytes = call.GetValue(_maxBytes) ?? Defaults.MaxBytes,
        MaxLineLength = (int)(call.GetValue(_maxLineLength) ?? Defaults.MaxLineLength),
        MaxRows = (int)(call.GetValue(_maxRows) ?? Defaults.MaxRows),
        MaxColumns = (int)(call.GetValue(_maxColumns) ?? Defaults.MaxColumns),
        MaxNonzeros = (int)(call.GetValue(_maxNonzeros) ?? Defaults.MaxNonzeros),
    };
}
