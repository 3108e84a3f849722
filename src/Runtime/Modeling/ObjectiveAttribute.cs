namespace EffOpt;

/// <summary>Marks a number to optimise. A model has from one to twelve criteria, and perhaps a preference.</summary>
/// <param name="sense">The direction in which it improves.</param>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Method, Inherited = false)]
public sealed class ObjectiveAttribute(Sense sense) : Attribute
{
    /// <summary>The direction in which it improves.</summary>
    public Sense Sense { get; } = sense;

    /// <summary>Whether it is a criterion, as it is unless set, or the preference.</summary>
    public ObjectiveRole Role { get; set; }

    /// <summary>
    /// Ranks the criteria, lowest first. Without it they are ranked as declared, base class first, so it is needed only
    /// where a class declares them in different files.
    /// </summary>
    public int Order { get; set; }

    /// <summary>
    /// The share of its best value, such as 0.05, that this criterion may give up to later ones when a model with no preference
    /// is solved. It is 0 unless set.
    /// </summary>
    public double RelativeTolerance { get; set; }

    /// <summary>What it is measured in, such as "t" or "EUR", for charts, tables and exchange rates. No number is converted.</summary>
    public string? Unit { get; set; }
}
