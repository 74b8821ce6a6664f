namespace StressStrength.Studies;

/// <summary>No study has this id: it was never submitted, or has been deleted.</summary>
public sealed class StudyNotFoundException(string id) : Exception($"There is no study {Wording.Quote(id)}.");
