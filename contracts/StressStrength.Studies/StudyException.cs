using System.Diagnostics.CodeAnalysis;

namespace StressStrength.Studies;

/// <summary>A study cannot be run as written, or its data have no estimate. The message says how to mend it.</summary>
public sealed class StudyException : Exception
{
    /// <summary>Reports a fault at a path in the study, such as <c>stress.plan.removals</c>.</summary>
    public StudyException(string path, string message)
        : base(message) => Data[nameof(Path)] = path; // Data crosses the wire with an exception; properties do not.

    /// <summary>Where in the study the fault lies; empty if nowhere in particular.</summary>
    public string Path => Data[nameof(Path)] as string ?? "";

    /// <summary>Whether the fault lies in how the study was sent, and at no line of it.</summary>
    internal bool IsOfRequest => Data.Contains(nameof(IsOfRequest));

    internal static StudyException OfRequest(string message) =>
        new("", message) { Data = { [nameof(IsOfRequest)] = "" } };

    /// <summary>A fault whose message is a sentence with the path as its subject.</summary>
    internal static StudyException At(string path, string predicate) => new(path, $"{path} {predicate}");

    /// <summary>Throws such a fault unless a condition holds.</summary>
    internal static void Require([DoesNotReturnIf(false)] bool holds, string path, string otherwise)
    {
        if (!holds)
        {
            throw At(path, otherwise);
        }
    }
}
