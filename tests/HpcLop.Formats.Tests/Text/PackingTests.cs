using System.IO.Compression;

namespace HpcLop.Formats.Tests;

public sealed class PackingTests
{
    private const string Text = "3|0 7 1|2 0 9|4 3 0|";

    // The text, as the tools xz, bzip2 and zstd pack it.
    private const string Xz =
        "/Td6WFoAAATm1rRGAgAhARYAAAB0L+WjAQATMwowIDcgMQoyIDAgOQo0IDMgMAoAH9wUJoyFyc0AASwU+AptAx+2830BAAAAAARZWg==";
    private const string Bzip2 = "QlpoOTFBWSZTWU0l4d0AAAfYAAAQQAB8oCAAIan6piP1CDJiMu2vLkUhAJou5IpwoSCaS8O6";
    private const string Zstd = "KLUv/SQUoQAAMwowIDcgMQoyIDAgOQo0IDMgMAqJghAL";

    public static TheoryData<string> Packings => ["xz", "bzip2", "zstd", "zip"];

    [Theory]
    [MemberData(nameof(Packings))]
    public void Unpacks(string packing)
    {
        Assert.Equal("0 7 1/2 0 9/4 3 0", Sample.Read(Packed(packing)).Rows());
        Assert.Equal(packing, Open(Packed(packing)).PackedAs);
    }

    [Theory]
    [InlineData("xz")]
    [InlineData("bzip2")]
    [InlineData("zstd")]
    public void UnpacksEveryMember(string packing) =>
        Assert.Equal(Sample.Bytes(Text + Text), Open([.. Packed(packing), .. Packed(packing)]).RawHead);

    [Theory]
    [MemberData(nameof(Packings))]
    public void RefusesAnArchiveThatIsCutAnywhere(string packing)
    {
        byte[] packed = Packed(packing);
        Assert.All(Enumerable.Range(6, packed.Length - 6), length =>
            Assert.Contains(packing, Assert.Throws<InputException>(() => Open(packed[..length])).Message));
    }

    [Theory]
    [MemberData(nameof(Packings))]
    public void DamageNeverGivesOtherBytes(string packing) => Assert.All(Enumerable.Range(6, Packed(packing).Length - 6), at =>
    {
        byte[] packed = Packed(packing);
        packed[at] ^= 1;
        Exception? error = Record.Exception(() => Assert.Equal(Sample.Bytes(Text), Open(packed).RawHead));
        Assert.True(error is null or InputException, error?.Message);
    });

    [Fact]
    public void RefusesBzip2ThatIsCutWithinALaterStream()
    {
        byte[] packed = Packed("bzip2");
        Assert.All(Enumerable.Range(1, packed.Length - 1), length =>
            Assert.Throws<InputException>(() => Open([.. packed, .. packed[..length]])));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(512)]
    public void ZerosMayPadGzipButDoNotHideACut(int zeros)
    {
        byte[] packed = Sample.Gzip(Sample.Bytes(Text));
        Assert.Equal(Sample.Bytes(Text + Text), Open([.. packed, .. packed, .. new byte[zeros]]).RawHead);
        Assert.All(Enumerable.Range(1, packed.Length - 4), length =>
            Assert.Throws<InputException>(() => Open([.. packed, .. packed[..length], .. new byte[zeros]])));
    }

    [Fact]
    public void AZipMayHoldAWorkbookOrAGzip()
    {
        Assert.Equal("0 1/2 0", Sample.Read(Zip(("t.xlsx", Sample.Xlsx(",A,B|A,0,1|B,2,0")))).Rows());
        Assert.Equal(".sparse", Open(Zip(("set/q.SPARSE.gz", Sample.Gzip(Sample.Bytes(Text))))).Extension);
    }

    [Fact]
    public void ListsTheFilesOfAZipOfSeveral() =>
        Assert.Contains("2 files ('a.csv', 'b.csv')", Sample.Refusal(Zip(("a.csv", [49]), ("b.csv", [50]))));

    internal static byte[] Zip(params (string Name, byte[] Bytes)[] files)
    {
        using MemoryStream zip = new();
        using (ZipArchive archive = new(zip, ZipArchiveMode.Create))
        {
            foreach ((string name, byte[] bytes) in files)
            {
                using Stream entry = archive.CreateEntry(name, CompressionLevel.NoCompression).Open();
                entry.Write(bytes);
            }
        }

        return zip.ToArray();
    }

    private static InputSource Open(byte[] bytes) => InputSource.Open(new MemoryStream(bytes), "input");

    private static byte[] Packed(string packing) => packing switch
    {
        "xz" => Convert.FromBase64String(Xz),
        "bzip2" => Convert.FromBase64String(Bzip2),
        "zstd" => Convert.FromBase64String(Zstd),
        _ => Zip(("data/", []), ("data/m.txt", Sample.Bytes(Text)), ("__MACOSX/data/._m.txt", [0, 5])),
    };
}
