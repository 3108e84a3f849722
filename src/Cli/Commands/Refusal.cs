namespace EffOpt.Cli.Commands;

/// <summary>The call does not suit a file's problem.</summary>
internal sealed class RefusalException(string message) : Exception(message);

/// <summary>Tells the faults that are the user's to mend, which get a message and no stack trace, from faults of our own.</summary>
internal static class Refusal
{
    /// <summary>The message for <paramref name="fault"/>, or null if it is a fault of our own.</summary>
    public static string? MessageOf(Exception fault, string file) => fault switch
    {
        FileNotFoundException => "There is no such file.",
        UnauthorizedAccessException when Directory.Exists(file) => "This is a folder, not a file.",
        ProblemFileException or RefusalException or IOException or UnauthorizedAccessException => fault.Message,
        ArithmeticException when fault.GetType() == typeof(ArithmeticException) => fault.Message,
        NotSupportedException => fault.Message,
        OutOfMemoryException => "There is not enough memory for this problem.",
        _ => null,
    };
}
