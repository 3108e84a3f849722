namespace EffOpt.LinearAlgebra;

/// <summary>Sees each entry of an FTRAN's result as it is found, and may end the solve there. A struct, so that it is inlined.</summary>
internal interface IEarlyEnd
{
    bool EndsAt(int position, double entry);
}

/// <summary>Wants the whole result.</summary>
internal readonly struct NoEarlyEnd : IEarlyEnd
{
    public bool EndsAt(int position, double entry) => false;
}
