using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;
using EffOpt.Json;

namespace EffOpt.CompilerServices;

/// <summary>
/// Writes the parts of an answer that the serializer cannot write by itself, or would write at great length.
/// Attributes apply it. It is public because a generated <see cref="JsonSerializerContext"/> must be able to create it.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class AnswerJsonConverter : JsonConverterFactory
{
    /// <inheritdoc/>
    public override bool CanConvert(Type typeToConvert) => For(typeToConvert) is not null;

    /// <inheritdoc/>
    public override JsonConverter? CreateConverter(Type typeToConvert, JsonSerializerOptions options) => For(typeToConvert);

    private static JsonConverter? For(Type type) => type switch
    {
        _ when type == typeof(ProblemConstraint) => new WriteOnly<ProblemConstraint>(ProblemJson.Constraint),
        _ when type == typeof(ProblemObjective) => new WriteOnly<ProblemObjective>(ProblemJson.Objective),
        _ when type == typeof(Problem) => new WriteOnly<Problem>(ProblemJson.Outline),
        _ when type == typeof(IReadOnlyList<FrontierPoint>) => new WriteOnly<IReadOnlyList<FrontierPoint>>(FrontierJson.Points),
        _ when type == typeof(IReadOnlyList<FrontierEdge>) => new WriteOnly<IReadOnlyList<FrontierEdge>>(FrontierJson.Edges),
        _ when type == typeof(IReadOnlyList<FrontierRay>) => new WriteOnly<IReadOnlyList<FrontierRay>>(FrontierJson.Rays),
        _ => null,
    };

    private sealed class WriteOnly<T>(Action<JsonFields, T> write) : JsonConverter<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new NotSupportedException("Problems and answers can be written as JSON, but not read. Read into a type of your own.");

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) => write(new(writer, options), value);
    }
}
