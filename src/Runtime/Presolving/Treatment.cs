namespace EffOpt.Presolving;

/// <summary>How much is done to a problem before an engine gets it.</summary>
internal enum Treatment
{
    /// <summary>Only the objectives are scaled, provided that every number is of a moderate size already.</summary>
    Light,

    Scaled,

    /// <summary>Scaled, and with <see cref="SingletonRows"/> as bounds. It is for one or two criteria.</summary>
    Bounded,

    /// <summary>Scaled, and then presolved.</summary>
    Presolved,
}
