namespace EffOpt.Problems;

/// <summary>
/// What the kinks and the logic of a class add to its problem: columns and rows that follow the user's own, and that no answer shows.
/// </summary>
/// <param name="stated">The user's rows and objectives, over the variables and then a column for each kink or condition.</param>
/// <param name="variables">How many of the columns are the user's.</param>
internal abstract class HelperColumns(LinearProgram stated, int variables)
{
    public LinearProgram Stated => stated;

    public int Variables => variables;

    /// <summary>The value of each column of <see cref="Stated"/> at a plan, whose own helpers may be mere estimates.</summary>
    public abstract double[] Evaluate(ReadOnlySpan<double> plan);

    /// <summary>
    /// A plan's variables, moved by no more than rounding so that C# takes the same side of each limit as the plan does.
    /// </summary>
    public abstract double[] Steady(ReadOnlySpan<double> plan);

    /// <summary>Whether one of the user's rows is a condition that holds or fails, and no limit on a sum.</summary>
    public abstract bool IsCondition(int row);

    /// <summary>The program for <see cref="Stated"/> with some limits lifted. It is not exact if a choice has lost its bounds.</summary>
    public abstract (LinearProgram Program, bool IsExact) Formulate(LinearProgram part);
}
