using Microsoft.AspNetCore.Http;
using StressStrength.Formats.Input;
using StressStrength.Studies;

namespace StressStrength.Silo.Dashboard;

/// <summary>The files that came with a form.</summary>
internal static class Attachments
{
    /// <summary>The content of each, by name.</summary>
    public static async Task<Dictionary<string, byte[]>> Of(IFormFileCollection files)
    {
        var attached = new Dictionary<string, byte[]>();
        foreach (IFormFile file in files.Where(file => file.FileName.Length > 0))
        {
            using var content = new MemoryStream();
            await file.CopyToAsync(content);
            if (!attached.TryAdd(file.FileName, content.ToArray()))
            {
                throw new InputException($"Two attached files are called {Wording.Quote(file.FileName)}. Rename one.");
            }
        }

        return attached;
    }
}
