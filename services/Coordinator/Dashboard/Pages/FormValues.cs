using System.Globalization;
using System.IO.Compression;
using System.Numerics;
using Headroom.Coordinator.Daily;
using Headroom.Coordinator.Runs;
using Headroom.V1;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace Headroom.Coordinator.Dashboard.Pages;

/// <summary>Reads the fields that several forms share.</summary>
internal static class FormValues
{
    /// <summary>The form's idempotency key.</summary>
    public const string Once = "once";

    public const string CaseFiles = "case";
    public const string UseDailyCase = "use_daily_case";

    public static bool HasDailyCase(this HttpContext context) => context.RequestServices.GetService<DailySettings>() is not null;

    public static string Text(this IFormCollection form, string name) => form[name].ToString().Trim();

    /// <summary>Null for a blank.</summary>
    /// <exception cref="InputException">It is no such number.</exception>
    public static T? Number<T>(this IFormCollection form, string name)
        where T : struct, INumber<T>
    {
        var text = form.Text(name);
        return text.Length == 0 ? null
            : T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value
            : throw new InputException(name, $"'{text}' is not a {(value is int ? "whole " : "")}number");
    }

    /// <returns>The case's id. Empty where the form holds no case.</returns>
    public static async Task<string> UploadCaseAsync(this IFormCollection form, IRunService runs, CancellationToken cancellation)
    {
        var files = form.Files.GetFiles(CaseFiles);
        if (files.Count == 0)
        {
            return "";
        }

        using var zip = files is [var only] && only.FileName.EndsWith(".zip", StringComparison.OrdinalIgnoreCase)
            ? only.OpenReadStream()
            : Zipped(files);
        return await runs.UploadAsync(new CaseContent { Case = CaseArchive.Read(zip) }, cancellation);
    }

    // Loose files then meet the same checks of names and sizes as an archive.
    private static MemoryStream Zipped(IEnumerable<IFormFile> files)
    {
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var file in files)
            {
                using var entry = zip.CreateEntry(file.FileName, CompressionLevel.NoCompression).Open();
                file.CopyTo(entry);
            }
        }

        bytes.Position = 0;
        return bytes;
    }
}
