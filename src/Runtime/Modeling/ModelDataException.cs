namespace EffOpt;

/// <summary>
/// A model's data makes no problem: a NaN, an infinite coefficient, a null, a variable that the model does not reach, or data
/// that changes with the variables. The message names the member and the index, and the variables are as they were.
/// </summary>
public sealed class ModelDataException : InvalidOperationException
{
    internal ModelDataException(string member, string message, Exception? cause = null)
        : base(message, cause) => Member = member;

    /// <summary>The variable, constraint or objective that was being read, such as <c>Plants[2].Limit</c>.</summary>
    public string Member { get; }
}
