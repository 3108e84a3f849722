namespace EffOpt.Modeling.Logic;

/// <summary>That a column of zeros and ones is 1, or if negated that it is 0. With no column it is a constant.</summary>
internal readonly record struct Literal(int Column, bool IsNegated = false)
{
    public static Literal True => new(-1);

    public static Literal False => new(-1, IsNegated: true);

    public bool IsConstant => Column < 0;

    /// <summary>1 where it holds, and 0 where it does not.</summary>
    public Affine Indicator => IsConstant ? Affine.Of(IsNegated ? 0 : 1) : new([Column], [IsNegated ? -1 : 1], IsNegated ? 1 : 0);

    public static Literal operator !(Literal literal) => new(literal.Column, !literal.IsNegated);

    public static Literal Of(bool holds) => holds ? True : False;
}
