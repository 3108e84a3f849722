using System.Diagnostics.CodeAnalysis;
using System.Text;
using EffOpt.CompilerServices;
using EffOpt.Files;
using EffOpt.Plans;

namespace EffOpt;

/// <summary>
/// The values of a model's variables by name, to keep as JSON and to apply in another process. It is immutable, and holds no data,
/// prices or objects of the model.
/// </summary>
public sealed class SavedPlan
{
    private readonly PlanContents _contents;

    private SavedPlan(PlanContents contents) => _contents = contents;

    /// <summary>The values that a model's variables have now, whether a solve or a person set them.</summary>
    /// <exception cref="ModelDataException">A key is missing, repeated or has no text, or a value is not finite.</exception>
    public static SavedPlan Of(IModel model) => new(PlanExchange.Take(model));

    /// <summary>The values that applying a plan would give the variables.</summary>
    /// <exception cref="ArgumentNullException">There is no plan.</exception>
    /// <exception cref="ModelDataException">Two variables have one name, a key has no text, or a value does not fit its type.</exception>
    public static SavedPlan Of([NotNull] Plan? plan) => new(PlanExchange.Take(
        plan ?? throw new ArgumentNullException(nameof(plan), "There is no plan to save. Check the status.")));

    /// <summary>Reads a file, in UTF-8, UTF-16 or UTF-32 and perhaps packed with gzip.</summary>
    /// <exception cref="ProblemFileException">It is malformed, cut short, of a later version or no saved plan.</exception>
    public static SavedPlan Load(string path)
    {
        using FileStream file = File.OpenRead(path);
        return new(PlanReader.Read(file));
    }

    /// <summary>Reads what <see cref="ToJson"/> gave.</summary>
    /// <inheritdoc cref="Load" path="/exception"/>
    public static SavedPlan Parse(string json)
    {
        ArgumentNullException.ThrowIfNull(json);
        return new(PlanReader.Read(Encoding.UTF8.GetBytes(json)));
    }

    /// <summary>Writes a file in UTF-8. An earlier file is replaced whole or not at all.</summary>
    public void Save(string path) => AtomicFile.Write(path, file => PlanWriter.Write(_contents, file));

    /// <summary>The text of that file, to keep in a database or to send.</summary>
    public string ToJson()
    {
        using var text = new MemoryStream();
        PlanWriter.Write(_contents, text);
        return Encoding.UTF8.GetString(text.GetBuffer(), 0, (int)text.Length);
    }

    /// <summary>Sets a model's variables to the saved values, matching them by name. A call that throws changes nothing.</summary>
    /// <exception cref="ArgumentException">The plan is of another class of model.</exception>
    /// <exception cref="InvalidOperationException">The variables are not those of the plan, or a value does not fit its type.</exception>
    public void ApplyTo(IModel model) => PlanExchange.Give(_contents, model);

    /// <summary>The model's name and the number of variables.</summary>
    public override string ToString() => FormattableString.Invariant($"{_contents.Model}: {_contents.Variables.Count:N0} variables");
}
