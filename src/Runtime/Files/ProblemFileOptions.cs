namespace EffOpt;

/// <summary>How <see cref="ProblemFile"/> reads a file. Input past a limit is refused before it can exhaust memory.</summary>
public sealed class ProblemFileOptions
{
    /// <summary>
    /// Up to twelve of the file's objectives, each as <c>NAME</c>, <c>max:NAME</c> or <c>min:NAME</c>.
    /// If there are none, the criteria are the file's objectives less the preference.
    /// </summary>
    public IReadOnlyList<string> Criteria { get; init => field = value ?? throw new ArgumentNullException(nameof(Criteria)); } = [];

    /// <summary>The objective that picks among the efficient plans, named as a criterion is.</summary>
    public string? Preference { get; init; }

    /// <summary>
    /// For the first criteria in order, the share of its best value that each may give up to later ones, when a solve with no
    /// preference takes them in order. The rest give up nothing.
    /// </summary>
    public IReadOnlyList<double> RelativeTolerances
    {
        get;
        init => field = value?.All(share => share >= 0 && double.IsFinite(share)) == true
            ? [.. value]
            : throw new ArgumentOutOfRangeException(nameof(RelativeTolerances), "A tolerance is a share, 0 or more, such as 0.02 for 2%.");
    } = [];

    /// <summary>Whether integer variables are read as continuous ones.</summary>
    public bool Relax { get; init; }

    /// <summary>Is told of whatever is ignored, assumed or renamed.</summary>
    public Action<string>? OnNotice { get; init; }

    /// <summary>The most bytes that a file may hold once unpacked. The default is 1 GiB.</summary>
    public long MaxBytes { get; init => field = Positive(value, nameof(MaxBytes)); } = 1L << 30;

    /// <summary>The most bytes on a line. The default is 16 MiB.</summary>
    public int MaxLineLength { get; init => field = (int)Positive(value, nameof(MaxLineLength)); } = 1 << 24;

    /// <summary>The most rows, objectives included. The default is 2,000,000.</summary>
    public int MaxRows { get; init => field = (int)Positive(value, nameof(MaxRows)); } = 2_000_000;

    /// <summary>The most columns. The default is 4,000,000.</summary>
    public int MaxColumns { get; init => field = (int)Positive(value, nameof(MaxColumns)); } = 4_000_000;

    /// <summary>The most coefficients, those of the objectives included. The default is 20,000,000.</summary>
    public int MaxNonzeros { get; init => field = (int)Positive(value, nameof(MaxNonzeros)); } = 20_000_000;

    private static long Positive(long limit, string name)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(limit, name);
        return limit;
    }
}
