// One product of 9 x 9 matrices over F2[t] with gf2x or NTL: `product gf2x|ntl FILE`.
// The file and the answer are those of crates/bandgroup/benches/band_product.rs. Reading is not timed.

#include <NTL/GF2X.h>
#include <gf2x.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <fstream>
#include <string>
#include <vector>

using Words = std::vector<unsigned long>;

static Words from_hex(const std::string &digits) {
    Words words;
    for (size_t end = digits.size(); end > 0; end -= std::min<size_t>(end, 16)) {
        size_t start = end - std::min<size_t>(end, 16);
        words.push_back(std::stoul(digits.substr(start, end - start), nullptr, 16));
    }
    while (words.size() > 1 && words.back() == 0) words.pop_back();
    return words;
}

static unsigned long residue(const unsigned long *words, size_t count) {
    unsigned __int128 rest = 0;
    while (count--) rest = (rest << 64 | words[count]) % ((1UL << 61) - 1);
    return rest;
}

// The time of one call in the quickest batch within about 0.3 s, as on our side.
template <class Work> static double best(Work work) {
    double least = 1e300, spent = 0;
    for (long calls = 1; spent < 0.3;) {
        auto start = std::chrono::steady_clock::now();
        for (long call = 0; call < calls; call++) work();
        double batch = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
        least = std::min(least, batch / calls);
        spent += batch;
        if (batch < 0.01) calls *= 2;
    }
    return least;
}

static double with_gf2x(const std::vector<Words> &entries, Words &residues) {
    size_t longest = 0;
    for (const Words &entry : entries) longest = std::max(longest, entry.size());
    std::vector<Words> product(81, Words(2 * longest));
    Words term(2 * longest);
    gf2x_mul_pool_t pool;
    gf2x_mul_pool_init(pool);
    double seconds = best([&] {
        for (int at = 0; at < 81; at++) {
            std::fill(product[at].begin(), product[at].end(), 0);
            for (int k = 0; k < 9; k++) {
                const Words &left = entries[at / 9 * 9 + k], &right = entries[81 + 9 * k + at % 9];
                gf2x_mul_r(term.data(), left.data(), left.size(), right.data(), right.size(), pool);
                for (size_t word = 0; word < left.size() + right.size(); word++) product[at][word] ^= term[word];
            }
        }
    });
    gf2x_mul_pool_clear(pool);
    for (const Words &entry : product) residues.push_back(residue(entry.data(), entry.size()));
    return seconds;
}

static double with_ntl(const std::vector<Words> &entries, Words &residues) {
    std::vector<NTL::GF2X> factors, product(81);
    for (const Words &entry : entries)
        factors.push_back(NTL::GF2XFromBytes(reinterpret_cast<const unsigned char *>(entry.data()), 8 * entry.size()));
    NTL::GF2X term;
    double seconds = best([&] {
        for (int at = 0; at < 81; at++) {
            NTL::clear(product[at]);
            for (int k = 0; k < 9; k++) {
                NTL::mul(term, factors[at / 9 * 9 + k], factors[81 + 9 * k + at % 9]);
                product[at] += term;
            }
        }
    });
    for (const NTL::GF2X &entry : product) residues.push_back(residue(entry.xrep.elts(), entry.xrep.length()));
    return seconds;
}

int main(int count, char **arguments) {
    if (count != 3) return 2;
    std::ifstream file(arguments[2]);
    std::vector<Words> entries;
    for (std::string line; file >> line;) entries.push_back(from_hex(line));
    if (entries.size() != 162) return 2;
    Words residues;
    double seconds = std::string(arguments[1]) == "ntl" ? with_ntl(entries, residues) : with_gf2x(entries, residues);
    std::printf("{\"name\": \"product\", \"seconds\": %.9e, \"answer\": [", seconds);
    for (int at = 0; at < 81; at++) std::printf("%s\"%lu\"", at ? ", " : "", residues[at]);
    std::puts("]}");
}
