using System.ComponentModel;

namespace EffOpt.CompilerServices;

/// <summary>What generated code is asked for.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum ModelStep
{
    /// <summary>The standard form, if the model has a fixed shape.</summary>
    Form,

    /// <summary>The entries of the standard form that depend on data.</summary>
    Fill,

    /// <summary>The variables, and the data that other members read.</summary>
    Variables,

    /// <summary>The constraints.</summary>
    Constraints,

    /// <summary>The objectives.</summary>
    Objectives,

    /// <summary>To set the scalar variables to a plan.</summary>
    Assign,

    /// <summary>The values that the scalar variables have now.</summary>
    Values,

    /// <summary>To set the fields behind setters that will not take their old values back.</summary>
    Restore,
}
