namespace EffOpt.Problems;

/// <summary>
/// What the user calls a problem's parts. A name may be built only when it is asked for, but it never changes,
/// and any thread may ask.
/// </summary>
internal abstract class ProblemNames
{
    public abstract string Title { get; }

    /// <summary>Null unless the problem has columns or rows that are not the user's.</summary>
    public virtual HelperColumns? Helpers => null;

    public abstract string Column(int index);

    public abstract string Row(int index);

    /// <summary>Numbered as <see cref="LinearProgram.Objectives"/> is.</summary>
    public abstract string Objective(int index);
}
