namespace EffOpt.Problems;

/// <summary>What a variable or a row's logical had to do with the basis of an earlier plan.</summary>
internal enum BasisClaim : byte
{
    /// <summary>It had a price, and so was not basic, or it is a new variable.</summary>
    None,

    /// <summary>It was at a limit and had no price: either basic and degenerate, or nonbasic in a tie.</summary>
    Weak,

    /// <summary>It was between its limits, or it is a new row.</summary>
    Strong,
}

/// <summary>An earlier plan in the columns and rows of the present problem. It is only a hint, and no verdict rests on it.</summary>
/// <param name="Values">Each column's value and then each row's activity, in the user's units. NaN for one that is new.</param>
/// <param name="Claims">In the same order.</param>
internal sealed record StartingPoint(double[] Values, BasisClaim[] Claims);
