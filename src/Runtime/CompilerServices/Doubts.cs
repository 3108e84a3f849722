using System.ComponentModel;

namespace EffOpt.CompilerServices;

/// <summary>For generated code: what may make a member's value depend on a variable out of the generator's sight.</summary>
[Flags]
[EditorBrowsable(EditorBrowsableState.Never)]
public enum Doubts
{
    /// <summary>Nothing.</summary>
    None = 0,

    /// <summary>Data that a variable's setter could change.</summary>
    ChangeableData = 1,

    /// <summary>A collection of numbers that could be the variables under another name.</summary>
    SharedNumbers = 2,

    /// <summary>Code that was not followed, or that keeps state.</summary>
    UnseenCode = 4,

    /// <summary>Such code could get at the variables, and gives a bool.</summary>
    UnseenVerdict = 8,

    /// <summary>A collection of bools, whole numbers or decimals that could be the variables under another name.</summary>
    SharedCarried = 16,

    /// <summary>Choices or whole numbers, where C# may overflow, throw or round to the other side. Only the plan is checked.</summary>
    Discrete = 32,
}
