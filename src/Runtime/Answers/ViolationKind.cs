namespace EffOpt;

/// <summary>What a <see cref="Violation"/> breaks.</summary>
public enum ViolationKind
{
    /// <summary>A constraint's sum is past its limit.</summary>
    Constraint,

    /// <summary>A constraint that offers a choice, or that the data alone decides, is false. Its value is 0 and its limit 1.</summary>
    Condition,

    /// <summary>A variable is past its Min or its Max, or is not a finite number.</summary>
    Bound,

    /// <summary>An integer variable of a <see cref="Problem"/> has a fraction. Its limit is the nearest whole number.</summary>
    WholeNumber,
}
