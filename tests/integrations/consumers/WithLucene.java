import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeSet;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.util.TokenizerFactory;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.util.QueryBuilder;

/**
 * Usage: WithLucene FOLDER TOKENIZER. Prints the terms of each line of words.txt by rules.txt, and
 * then how many lines each finds as a phrase.
 */
public class WithLucene {
  public static void main(String[] arguments) throws Exception {
    Path folder = Path.of(arguments[0]);
    String tokenizer = TokenizerFactory.lookupClass(arguments[1]).getName();
    Analyzer analyzer =
        CustomAnalyzer.builder(folder)
            .withTokenizer(arguments[1])
            .addTokenFilter("lowercase")
            .addTokenFilter(
                "synonymGraph", "synonyms", "rules.txt", "tokenizerFactory", tokenizer)
            .addTokenFilter("flattenGraph")
            .build();
    PrintStream out = new PrintStream(System.out, true, "UTF-8");
    for (String word : Files.readAllLines(folder.resolve("words.txt"))) {
      TreeSet<String> terms = new TreeSet<>();
      try (TokenStream stream = analyzer.tokenStream("text", word)) {
        CharTermAttribute term = stream.addAttribute(CharTermAttribute.class);
        stream.reset();
        while (stream.incrementToken()) terms.add(term.toString());
        stream.end();
      }
      out.println(String.join(" ", terms));
    }
    Analyzer plain =
        CustomAnalyzer.builder().withTokenizer(arguments[1]).addTokenFilter("lowercase").build();
    ByteBuffersDirectory index = new ByteBuffersDirectory();
    try (IndexWriter writer = new IndexWriter(index, new IndexWriterConfig(analyzer))) {
      for (String line : Files.readAllLines(folder.resolve("words.txt"))) {
        writer.addDocument(List.of(new TextField("text", line, Field.Store.NO)));
      }
    }
    IndexSearcher searcher = new IndexSearcher(DirectoryReader.open(index));
    for (String line : Files.readAllLines(folder.resolve("words.txt"))) {
      out.println(searcher.count(new QueryBuilder(plain).createPhraseQuery("text", line)));
    }
  }
}
